"""People at the desk: over plain HTTP, and in a browser."""

import html
import json
import re
from datetime import date, timedelta
from functools import cache
from io import BytesIO
from urllib.parse import parse_qsl

import httpx2
from reportlab.pdfgen.canvas import Canvas

from desk.web.access import SESSION_COOKIE
from fixtures.printing.fonts import font
from store import claims
from store.access import accounts, logins

PASSWORD = "верный пароль 17"


@cache
def _password_hash():
    return accounts.hash_password(PASSWORD)


def make_user(server, name, role="handler"):
    with server.store.writing() as session:
        if not accounts.find(session, name):
            accounts.create(session, name, role, _password_hash(), "tests")
    return name


def session_of(server, name, role="handler"):
    make_user(server, name, role)
    with server.store.writing() as session:
        return logins.begin(session, name, timedelta(hours=1), "")


def hidden(page, name):
    return html.unescape(re.search(rf'name="{name}" value="([^"]*)"', page)[1])


def stored(server, claim_id):
    with server.store.reading() as session:
        return claims.find(session, claim_id)


def address(server, claim_id):
    return f"/claims/{stored(server, claim_id).key}"


class Visitor(httpx2.Client):
    def __init__(self, server, name=None, role="handler"):
        cookies = {SESSION_COOKIE: session_of(server, name, role)} if name else {}
        super().__init__(base_url=server.url, cookies=cookies, trust_env=False, timeout=120)
        self.name = name

    def form_of(self, path):
        """What every form on that page sends along."""
        page = self.get(path).raise_for_status().text
        return {name: hidden(page, name) for name in ("token", "revision", "version") if f'name="{name}"' in page}

    def act(self, path, action, fields=None):
        return self.post(f"{path}/{action}", data=self.form_of(path) | (fields or {}))

    def add_file(self, path, name, content):
        return self.post(f"{path}/files", data=self.form_of(path), files={"files": (name, content)})

    def log_in(self, name, password=PASSWORD, headers=None, **fields):
        form = self.form_of("/login") | {"name": name, "password": password} | fields
        return self.post("/login", data=form, headers=headers)


def field_of(result, kind, fact):
    """The name of a fact's field in the form of facts."""
    return f"fact.{[document['kind'] for document in result['documents']].index(kind)}.{fact}"


def fact_of(result, kind, fact):
    return next(document for document in result["documents"] if document["kind"] == kind)["facts"].get(fact)


def text_pdf(*pages):
    """A PDF with a text layer, from a list of lines for each page."""
    out = BytesIO()
    canvas = Canvas(out)
    for lines in pages:
        canvas.setFont(font("sans"), 11)
        for number, line in enumerate(lines):
            canvas.drawString(50, 780 - 22 * number, line.strip())
        canvas.showPage()
    canvas.save()
    return out.getvalue()


def kinds(result):
    return [document["kind"] for document in result["documents"]]


def words(page):
    """What a page says, without its markup."""
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", page)).split())


def journal_of(visitor, path):
    return words(visitor.get(path).text.partition("кто менял")[2].partition("</main>")[0])


def last_correction(visitor, path):
    return re.search(r'name="event" value="(\d+)"', visitor.get(path).text)[1]


def file_key(visitor, path, name):
    return re.search(rf'/files/(\d+)"[^>]*>{re.escape(name)}<', visitor.get(path).text)[1]


def policy_form(visitor, path):
    """The policy's form as a browser would send it back untouched."""
    opened = hidden(visitor.get(f"{path}/policy").text, "opened")
    return visitor.form_of(f"{path}/policy") | dict(parse_qsl(opened)) | {"opened": opened}


def days_later(result, kind, fact, days):
    return f"{date.fromisoformat(fact_of(result, kind, fact)['value']) + timedelta(days):%d.%m.%Y}"


def log_in_as(page, server, name, role="handler"):
    page.context.add_cookies([{"name": SESSION_COOKIE, "value": session_of(server, name, role), "url": server.url}])


def upload_texts(server, manifest, papers):
    """A claim whose files are given as text, a string to a page. Gives its address on the desk."""
    files = [
        ("files", (name, text_pdf(*(page.strip().splitlines() for page in pages)))) for name, pages in papers.items()
    ]
    server.api.post("/api/claims", data={"manifest": json.dumps(manifest)}, files=files).raise_for_status()
    server.result(manifest["id"])
    return address(server, manifest["id"])
