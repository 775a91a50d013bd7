"""The operator's page is served as the live page is."""

import json
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

from etcslab.dmi.page.expected import ExpectedPage
from labcore.events.display import Display, DisplayObject, ObjectKind
from labcore.labfile.options import OnboardOptions


def test_it_shows_the_latest_picture_to_its_own_origin_and_takes_no_order():
    with closing(ExpectedPage()) as page:

        def ask(method, path, body=None, **headers):
            with closing(HTTPConnection(urlsplit(page.url).netloc, timeout=60)) as connection:
                connection.request(method, path, body, headers)
                response = connection.getresponse()
                return response.status, response.readline() if path == "/frames" else response.read()

        page.draw(
            "Picture 7",
            ["a lamp"],
            Display(objects=(DisplayObject(ObjectKind.INDICATOR, "A"),)),
            OnboardOptions(),
        )
        frame = json.loads(ask("GET", "/frames")[1])
        assert (frame["heading"], frame["lines"]) == ("Picture 7", ["a lamp"])
        assert frame["display"]["objects"][0]["text"] == "A"
        assert page.url.startswith("http://127.0.0.1:")
        assert b"expected.js" in ask("GET", "/")[1]
        assert ask("GET", "/frames", Origin="http://elsewhere.example")[0] == 403
        assert ask("GET", "/frames", Host="elsewhere.example")[0] == 403
        assert ask("POST", "/orders", "{}", **{"Content-Type": "application/json"})[0] == 409
