# Apache Kafka, the topics and three workers, for one machine.
#   docker compose -f docker/compose.yaml up --build --detach
#   docker compose -f docker/compose.yaml up --detach --no-recreate --scale worker=6
name: fastus

x-kafka-image: &kafka-image apache/kafka:4.1.0

services:
  kafka:
    image: *kafka-image
    restart: unless-stopped
    ports:
      - "127.0.0.1:9092:9092"
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENERS: INTERNAL://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INTERNAL://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INTERNAL:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INTERNAL
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: ["CMD", "/opt/kafka/bin/kafka-topics.sh", "--bootstrap-server", "kafka:19092", "--list"]
      interval: 10s
      timeout: 20s
      retries: 12

  topics:
    image: *kafka-image
    restart: on-failure
    depends_on:
      kafka:
        condition: service_healthy
    entrypoint: ["/bin/sh", "-ec"]
    command:
      - |
        create() { /opt/kafka/bin/kafka-topics.sh --bootstrap-server kafka:19092 --create --if-not-exists --topic "$$@"; }
        # 45 days, so that last month can be replayed. Of all codecs, only zstd is unpacked by the workers within a limit.
        create articles --partitions 12 --config retention.ms=3888000000 --config compression.type=zstd
        create templates --partitions 12 --config retention.ms=3888000000
        create dead-letters --partitions 1 --config retention.ms=3888000000
        create fastus-packs --partitions 1 --config cleanup.policy=compact

  worker:
    image: fastus
    pull_policy: build
    build:
      context: ..
      dockerfile: docker/Dockerfile
    depends_on:
      topics:
        condition: service_completed_successfully
    deploy:
      replicas: 3
    restart: unless-stopped
    stop_grace_period: 30s
    read_only: true
    tmpfs:
      - /tmp # The runtime keeps its diagnostic socket here.
    environment:
      FASTUS_BOOTSTRAP_SERVERS: kafka:19092
      FASTUS_KAFKA_GROUP_PROTOCOL: consumer
      FASTUS_WORKERS: 2
      FASTUS_LOG_FORMAT: json
      FASTUS_HTTP_HOST: 0.0.0.0
      FASTUS_HTTP_PORT: 8080
      FASTUS_CLUSTER_HOST: 0.0.0.0
      FASTUS_CLUSTER_PORT: 2552
      # The service's name resolves to every worker, so all are seeds.
      FASTUS_SEED_NODE: worker:2552
      # The port is not published, and only this project's containers share the network.
      FASTUS_CLUSTER_INSECURE: "true"

volumes:
  kafka:
