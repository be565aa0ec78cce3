import os
import re
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from scripts.stack import provider
from scripts.stack.client import Request
from scripts.stack.console import Console
from scripts.stack.stack import running
from tests.harness.processes import eventually

SURGEON, NURSE = "+16145550140", "+16145550110"
BY_AIR = {"location": "I-70 at Hamilton Rd", "criteria": ["entrapped"], "air": True}


@pytest.fixture
def small_disk(tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=4m", "tmpfs", disk], capture_output=True).returncode:
        yield None
        return
    yield disk
    subprocess.run(["umount", "--lazy", disk], check=True)


@contextmanager
def full(stack):
    filler = stack.host.folder / "filler"
    with filler.open("wb", buffering=0) as file, suppress(OSError):
        while True:
            file.write(bytes(4096))
    # Redis finds out when its file next needs a page.
    with suppress(Exception):
        stack.redis.set("padding", bytes(8192))
    yield
    filler.unlink()


@contextmanager
def hung(stack):
    pid = stack.redis.info("server")["process_id"]
    os.kill(pid, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(pid, signal.SIGCONT)


@contextmanager
def down(stack):
    pid = stack.redis.info("server")["process_id"]
    keeper = int(subprocess.check_output(["ps", "-o", "ppid=", "-p", str(pid)]))
    os.kill(keeper, signal.SIGSTOP)
    os.kill(pid, signal.SIGKILL)
    try:
        yield
    finally:
        os.kill(keeper, signal.SIGCONT)


def live_through(stack, console, outage):
    web, name = stack.client(), outage.__name__
    id = web.post("/sert", **BY_AIR | {"location": f"{name} Road"})["id"]
    reply = web.text(f"SM{name}", SURGEON, f"{id.removeprefix('sert-')} 1")
    call = web.webhook("/twilio/voice", CallSid=f"CA{name}", From=NURSE, To="+16145550100")
    with outage(stack):
        # More callers than the web process has threads, each within the time that Twilio gives.
        with ThreadPoolExecutor(150) as pool:
            heard = list(pool.map(lambda _: stack.client(timeout=15).send(call).body, range(150)))
        assert all(re.search(rb"<Dial[^>]*>.*\+16145550150", each) for each in heard)
        web = stack.client(timeout=15)
        refusal = web.send(web.api("POST", f"/sert/{id}/note", {"text": "Once"}, key=name))
        assert (refusal.status, b"Dial by hand" in refusal.body) == (503, True)
        assert b"614-555-0150" in web.send(reply).body
        for page in (console.poll(), console.open()):
            assert (page.status, b"Redis is unavailable" in page.body) == (503, True)
        assert [web.send(Request("GET", path, None, {})).status for path in ("/healthz", "/readyz")] == [200, 503]
    stack.host.wait_until_ready()
    assert web.send(web.api("POST", f"/sert/{id}/note", {"text": "Once"}, key=name)).status == 200
    assert b"<Message" not in web.send(reply).body
    eventually(lambda: any(each.message.startswith(f"reach:{id}.3:") for each in stack.arrivals.all()))
    assert [each["text"] for each in web.get(f"/incidents/{id}/timeline")["entries"]].count("Note: Once") == 1
    assert console.open().status == 200
    web.post(f"/sert/{id}/stand-down")


def test_with_redis_down_or_hung_or_the_disk_full_people_are_told_and_all_recovers_unaided(machine, small_disk):
    if small_disk:
        # The logs are on it too. The provider stands for another machine, so its own notes are not.
        (small_disk / provider.FILE).symlink_to(machine.folder / provider.FILE)
        machine.folder, machine.env["CALLDOWN_DATA"] = small_disk, str(small_disk / "data")
    with running(host=machine) as stack:
        console = Console(stack, "Desk 1")
        live_through(stack, console, down)
        live_through(stack, console, hung)
        if not small_disk:
            pytest.skip("the full disk needs the right to mount a tmpfs")
        live_through(stack, console, full)


def test_a_worker_that_is_told_to_stop_finishes_its_sends_and_no_other_repeats_them(machine):
    # Longer than a lease.
    with running(latency=6, host=machine) as stack:
        stack.set("callbacks", "dropped")
        id = stack.client().post("/sert", **BY_AIR)["id"]
        eventually(lambda: len(stack.arrivals.all()) == 2)
        # Any thread may take a signal. On Linux, this offers it to the newest.
        threads = [int(each.name) for each in Path(f"/proc/{stack.worker.pid}/task").glob("*")]
        os.kill(max(threads, default=stack.worker.pid), signal.SIGTERM)
        outbox, tries = f"calldown:outbox:message:reach:{id}.2:1", set()
        machine.start("calldown", "worker")
        eventually(lambda: tries.add(stack.redis.hget(outbox, "tries")) or stack.worker.poll() is not None)
        assert (stack.worker.returncode, tries - {None}, len(stack.arrivals.all())) == (0, {"1"}, 2)
        questions = stack.client().get(f"/incidents/{id}/questions")["questions"]
        assert [each["attempts"][0]["status"] for each in questions] == ["sent", "sent"]

        # The web process answers what it has begun, here a request that is waiting for Redis.
        with ThreadPoolExecutor() as pool:
            with hung(stack):
                note = pool.submit(stack.client().post, f"/sert/{id}/note", text="In flight")
                with pytest.raises(TimeoutError):
                    note.result(0.5)
                stack.web.terminate()
                with pytest.raises(subprocess.TimeoutExpired):
                    stack.web.wait(0.5)
            assert (note.result()["id"], stack.web.wait(20)) == (id, 0)
        lines = [line for line in stack.worker.output().splitlines() if line.startswith("{")]
        assert [re.search('"event": "(.*?)"', line)[1] for line in lines] == ["worker started", "worker stopped"]
