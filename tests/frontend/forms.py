"""Submitting a page's form as a browser would."""

from html.parser import HTMLParser


class _Fields(HTMLParser):
    """The fields of each form on a page."""

    def __init__(self):
        super().__init__()
        self.forms, self.select = [], None

    def handle_starttag(self, tag, attributes):
        a = dict(attributes)
        if tag == "form":
            self.forms.append({})
        elif tag == "input" and "name" in a and (a.get("type") != "checkbox" or "checked" in a):
            self.forms[-1][a["name"]] = a.get("value") or ("on" if "checked" in a else "")
        elif tag == "select":
            self.select = a.get("name")
        elif tag == "option" and self.select and ("selected" in a or self.select not in self.forms[-1]):
            self.forms[-1][self.select] = a["value"]


def fields_of(response, marker="units"):
    parser = _Fields()
    parser.feed(response.text)
    return next(form for form in parser.forms if marker in form)


def submit(client, url, changes=None, action="save", page=None):
    return client.post(url, fields_of(page or client.get(url)) | (changes or {}) | {"action": action})
