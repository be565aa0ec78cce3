"""Console sessions, and the token that keeps other sites from posting to them."""

import hmac
import secrets

import structlog
from flask import Blueprint, g, redirect, render_template, request, session, url_for
from werkzeug import Response
from werkzeug.exceptions import BadGateway, Forbidden, HTTPException, TooManyRequests, Unauthorized

from bot.accounts.principal import Principal
from bot.web.accounts import openid, passwords
from bot.web.context import service

blueprint = Blueprint("sign_in", __name__)
log = structlog.get_logger()


def csrf_token() -> str:
    return str(session.setdefault("csrf", secrets.token_urlsafe(24)))


def check_csrf() -> None:
    if request.method not in ("GET", "HEAD", "OPTIONS") and not hmac.compare_digest(
        request.form.get("csrf", "").encode(), csrf_token().encode()
    ):
        raise Forbidden("This page is out of date. Reload it and try again.")


def require_user() -> Response | None:
    if (user := _signed_in()) is None:
        if request.method != "GET" or "X-Calldown-Live" in request.headers:
            raise Unauthorized("You are signed out. Reload the page to sign in.")
        session["next"] = request.full_path.removesuffix("?")[:500]
        return redirect(url_for("sign_in.form"))
    g.principal = user
    check_csrf()
    return None


def start(user: Principal, go: str | None = None) -> Response:
    answer = redirect(go or session.get("next") or url_for("console.home"), 303)
    _end()
    session.update(name=user.name, id=user.id, secret=service().accounts.sessions.start(user.id))
    session.permanent = True
    csrf_token()
    passwords.remember_browser(answer, user)
    log.info("signed in", user=user.name, address=request.remote_addr)
    return answer


blueprint.before_request(check_csrf)
blueprint.record_once(lambda state: openid.set_up(state.app))


@blueprint.get("/sign-in")
def form() -> str:
    return _form(None)


@blueprint.post("/sign-in")
def submit() -> Response:
    user = passwords.check(request.form.get("name", ""), request.form.get("password", ""))
    if user is None:
        raise Unauthorized("That name and password do not match.")
    return start(user)


@blueprint.get("/sign-in/openid")
def to_provider() -> Response:
    return openid.send_to_provider()


@blueprint.get(openid.CALLBACK)
def from_provider() -> Response:
    return start(openid.returning_user())


@blueprint.get("/sign-in/<secret>")
def link(secret: str) -> Response:
    user = service().accounts.follow_link(secret) if service().demo else None
    if user is None:
        raise Unauthorized("That link has expired.")
    return start(user)


@blueprint.post("/sign-out")
def sign_out() -> Response:
    _end()
    return redirect(url_for("sign_in.form"), 303)


@blueprint.errorhandler(Unauthorized)
@blueprint.errorhandler(TooManyRequests)
@blueprint.errorhandler(BadGateway)
def try_again(error: HTTPException) -> Response:
    return Response(_form(error.description), error.code, error.get_headers())


def _form(error: str | None) -> str:
    has_users = service().accounts.has_users()
    return render_template("sign_in.html", error=error, has_users=has_users, single_sign_on=openid.is_on())


def _signed_in() -> Principal | None:
    if "secret" not in session:
        return None
    return service().accounts.signed_in(session["name"], session["id"], session["secret"])


def _end() -> None:
    if "secret" in session:
        service().accounts.sessions.end(session["id"], session["secret"])
    session.clear()
