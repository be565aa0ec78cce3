"""Console sessions, and the token that keeps other sites from posting to them."""

import hmac
import secrets

from flask import Blueprint, g, redirect, render_template, request, session, url_for
from werkzeug import Response
from werkzeug.exceptions import Forbidden, Unauthorized

from bot.accounts import Principal
from bot.web.context import service

blueprint = Blueprint("sign_in", __name__)


def csrf_token() -> str:
    return str(session.setdefault("csrf", secrets.token_urlsafe(24)))


def check_csrf() -> None:
    if request.method == "POST" and not hmac.compare_digest(
        request.form.get("csrf", "").encode(), csrf_token().encode()
    ):
        raise Forbidden("This page is out of date. Reload it and try again.")


def require_user() -> Response | None:
    user = service().accounts.user(session["name"]) if "name" in session else None
    if user is None or user.id != session.get("id"):
        if request.method == "GET" and "X-Calldown-Live" not in request.headers:
            return redirect(url_for("sign_in.form"))
        raise Unauthorized("You are signed out. Reload the page to sign in.")
    g.principal = user
    check_csrf()
    return None


blueprint.before_request(check_csrf)


@blueprint.get("/sign-in")
def form() -> str:
    return _form(None)


@blueprint.post("/sign-in")
def submit() -> Response | tuple[str, int]:
    user = service().accounts.sign_in(request.form.get("name", ""), request.form.get("password", ""))
    return _start(user) if user else (_form("That name and password do not match."), 401)


@blueprint.get("/sign-in/<secret>")
def link(secret: str) -> Response | tuple[str, int]:
    user = service().accounts.follow_link(secret) if service().demo else None
    return _start(user) if user else (_form("That link has expired."), 401)


@blueprint.post("/sign-out")
def sign_out() -> Response:
    session.clear()
    return redirect(url_for("sign_in.form"), 303)


def _form(error: str | None) -> str:
    return render_template("sign_in.html", error=error, has_users=service().accounts.has_users())


def _start(user: Principal) -> Response:
    session.clear()
    session.update(name=user.name, id=user.id)
    session.permanent = True
    csrf_token()
    return redirect(url_for("console.home"), 303)
