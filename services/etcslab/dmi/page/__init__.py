"""The live page: it shows the display, and takes a person's inputs where the lab is driven by hand."""

from etcslab.dmi.page.feed import Feed
from etcslab.dmi.page.server import PageServer
from labcore.files.addresses import Endpoint
from labcore.hosting.host import Host
from labcore.security.keys import Security


def start_page(host: Host, address: Endpoint, security: Security) -> str:
    """Gives the page's URL. Raises Mistake, or OSError where the port cannot be had."""
    feed = Feed()
    server = PageServer(address, security, feed, host.give)
    host.observe(feed)
    server.start()
    return server.url + "/"
