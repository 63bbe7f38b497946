# From the repository's root: docker build -f docker/Dockerfile -t fastus .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/FastusStream.Cli --configuration Release --use-current-runtime --no-self-contained --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
# For Kerberos. librdkafka looks for Cyrus SASL under the name that Red Hat gives it.
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends libsasl2-modules-gssapi-mit krb5-user \
    && ln -s libsasl2.so.2 "/usr/lib/$(uname -m)-linux-gnu/libsasl2.so.3" \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /app /app
ENV PATH="/app:$PATH"
# The base image's user "app", by number so that Kubernetes can tell that it is not root.
USER $APP_UID
ENTRYPOINT ["fastus"]
CMD ["run"]
