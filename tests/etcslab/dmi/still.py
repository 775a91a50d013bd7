"""A still picture of any display, drawn by the live page's own scripts."""

import json
from base64 import b64encode
from functools import cache
from importlib.resources import files

from etcslab.dmi.page.configuration import configuration_of
from labcore.events.display import Display
from labcore.events.serialization import to_json
from labcore.labfile.options import OnboardOptions

_ASSETS = files("etcslab.dmi.page") / "assets"
_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline'">
<title>DMI · etcslab</title>
<style>body {{ margin: 0; background: #10161f; color: #dfe5ee; font: 14px sans-serif; }} {style}</style>
<script type="importmap">{modules}</script>
<section id="screen" aria-label="ETCS display"></section>
<p id="heard"></p>
<script type="module">
import {{ draw }} from "dmi/screen.js";
import {{ heardWords }} from "dmi/sounds.js";
const [display, configuration] = {values};
draw(document.getElementById("screen"), display, configuration);
document.getElementById("heard").textContent = heardWords(display);
</script>
</html>
"""


@cache
def _modules() -> str:
    """The scripts as an import map. One in a data URL has no folder, so it imports the others by name."""
    imports = {
        f"dmi/{each.name}": "data:text/javascript;base64,"
        + b64encode(each.read_bytes().replace(b' from "./', b' from "dmi/')).decode()
        for each in _ASSETS.iterdir()
        if each.name.endswith(".js")
    }
    return json.dumps({"imports": imports})


def still_page(display: Display, options: OnboardOptions) -> str:
    """An HTML document that needs no other file. It shows the flashing, and names the sounds."""
    values = json.dumps([to_json(display), configuration_of(options)]).replace("<", "\\u003c")
    style = (_ASSETS / "screen.css").read_text(encoding="utf-8")
    return _PAGE.format(style=style, modules=_modules(), values=values)
