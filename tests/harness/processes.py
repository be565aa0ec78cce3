"""Calldown as its operators run it: separate processes, real time, real signals."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import requests

BIN = Path(sys.executable).parent


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def eventually(look, seconds=30):
    """Waits on another process, which has no clock that a test could move."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with suppress(requests.ConnectionError):
            if found := look():
                return found
        time.sleep(0.03)
    raise AssertionError(f"line {look.__code__.co_firstlineno} did not come true in {seconds} s")


def processes():
    listing = subprocess.check_output(["ps", "-A", "-ww", "-o", "pid=,ppid=,stat=,args="], text=True)
    rows = (line.split(None, 3) for line in listing.splitlines())
    return {int(pid): (int(parent), args) for pid, parent, state, args in rows if not state.startswith("Z")}


def descendants(pid):
    running, found = processes(), [pid]
    for each in found:
        found += [child for child, (parent, _) in running.items() if parent == each]
    return found


class Machine:
    """One machine's worth of settings, data and processes, all ended when the test is."""

    def __init__(self, folder):
        self.folder, self.port, self.sandbox_port = folder, free_port(), free_port()
        self.url, self.sandbox_url = f"http://127.0.0.1:{self.port}", f"http://127.0.0.1:{self.sandbox_port}"
        self.env = {
            "PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}",
            "TWILIO_ACCOUNT_SID": "AC" + "1" * 32,
            "TWILIO_AUTH_TOKEN": "test-token",
            "CALLDOWN_PUBLIC_URL": self.url,
            "CALLDOWN_TWILIO_URL": self.sandbox_url,
            "CALLDOWN_CALLS_PER_SECOND": "50",
            "CALLDOWN_SMS_PER_SECOND": "50",
            "CALLDOWN_DATA": str(folder / "data"),
            "PORT": str(self.port),
            "TMPDIR": str(folder),
        }
        self.token = None
        self._started = []

    def start(self, *command):
        log = self.folder / f"{len(self._started)}.log"
        with log.open("w") as output:
            process = subprocess.Popen(
                command, env=self.env, cwd=self.folder, stdout=output, stderr=output, start_new_session=True
            )
        process.output = log.read_text
        self._started.append(process)
        return process

    def run(self, *arguments):
        command = ["calldown", *arguments]
        return subprocess.run(command, env=self.env, cwd=self.folder, capture_output=True, text=True, timeout=60)

    def start_sandbox(self):
        self.start("calldown", "sandbox")
        eventually(self.phones)

    def ready(self):
        eventually(lambda: requests.get(f"{self.url}/readyz", timeout=10).ok)
        if self.token is None:
            self.token = self.run("token", "create", "--role", "dispatcher", "--name", "Test").stdout.splitlines()[-1]

    def api(self, path, body=None):
        headers = {"Authorization": f"Bearer {self.token}"}
        method = "GET" if body is None else "POST"
        answer = requests.request(method, f"{self.url}/api/v1{path}", json=body, headers=headers, timeout=10)
        assert answer.ok, answer.text
        return answer.json()

    def phones(self):
        state = requests.get(f"{self.sandbox_url}/phones/state", timeout=10).json()
        return {phone["number"][-2:]: phone for phone in state["phones"]}

    def got(self, xx, what):
        return [event["text"] for event in self.phones()[xx]["events"] if event["what"] == what]

    def act(self, action, value="", xx=None):
        body = {"action": action, "value": value} | ({"number": f"+161455501{xx}"} if xx else {})
        eventually(lambda: requests.post(f"{self.sandbox_url}/phones/act", json=body, timeout=10).ok)

    def stop_all(self):
        for process in reversed(self._started):
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGINT)
                process.wait(30)
