using System.Net;
using FastusStream.Streaming.Feeds;

namespace FastusStream.Streaming.Tests.Feeds;

/// <summary>The rule is tested as a function: nothing here opens a connection.</summary>
public class AddressRuleTests
{
    [Theory]
    [InlineData(false, "0.0.0.0 127.0.0.1 127.255.255.254 10.1.2.3 172.16.0.0 172.31.255.255 192.168.1.1 169.254.1.1 100.64.0.1 224.0.0.1 255.255.255.255")]
    [InlineData(false, ":: ::1 fe80::1 fe80::1%2 fc00::1 fd12::1 ff02::1 ::ffff:127.0.0.1 ::10.0.0.1 64:ff9b::10.0.0.1 2002:c0a8:101::1 2001::1 2001:db8::1")]
    [InlineData(true, "9.255.255.255 11.0.0.0 172.15.255.255 172.32.0.0 100.128.0.0 223.255.255.255 2a00::1 ::ffff:11.0.0.0 64:ff9b::11.0.0.0 2002:b00:1::1")]
    public void Only_global_addresses_are_public(bool isPublic, string addresses) =>
        Assert.All(addresses.Split(' '), address => Assert.Equal(isPublic, AddressRule.IsPublic(IPAddress.Parse(address))));

    [Theory]
    [InlineData("http://wire.example/story", null, false, true)]
    [InlineData("http://localhost/story", null, false, true)]
    [InlineData("http://localhost/story", null, true, false)]
    [InlineData("https://wire.example/moved", "http://wire.example/feed", false, false)]
    [InlineData("http://other.example/moved", "http://wire.example/feed", false, true)]
    [InlineData("http://127.0.0.1/moved", "http://wire.example/feed", false, true)]
    [InlineData("http://127.0.0.1/moved", "http://localhost/feed", false, false)]
    public void It_applies_to_every_link_and_to_a_feed_that_leaves_its_host(string target, string? feed, bool allowed, bool applies) =>
        Assert.Equal(applies, AddressRule.Applies(new(target), feed is null ? null : new(feed), allowed));
}
