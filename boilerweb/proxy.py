"""The client's address and scheme, as a trusted reverse proxy reports them."""

from ipaddress import IPv4Address, IPv6Address, ip_address

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from boilerweb.middleware import View


def _address(text: str) -> IPv4Address | IPv6Address | None:
    """Some proxies add the port."""
    text = text.strip()
    bare = text[1:].partition("]")[0] if text.startswith("[") else text.split(":")[0] if text.count(":") == 1 else text
    try:
        found = ip_address(bare)
    except ValueError:
        return None
    return getattr(found, "ipv4_mapped", None) or found


def forwarded(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        meta = request.META
        peer = _address(meta.get("REMOTE_ADDR", ""))
        if peer and any(peer in network for network in settings.TRUSTED_PROXIES):
            # Each proxy appends its own peer. Whatever stands before those came from the client, and may be made up.
            hops = meta.get("HTTP_X_FORWARDED_FOR", "").split(",")[-settings.PROXY_COUNT :]
            meta["REMOTE_ADDR"] = str(_address(hops[0]) or peer)
            if meta.get("HTTP_X_FORWARDED_PROTO", "").rpartition(",")[2].strip().lower() == "https":
                meta["wsgi.url_scheme"] = "https"
        return get_response(request)

    return middleware
