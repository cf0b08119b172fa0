"""Runs `plateau run` against an ns-3 layout, one period at a time."""

import json
import os
import re
import subprocess
import tempfile
import time
import urllib.request
from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from typing import Any

from contract import Adapter, Epochs, serve
from harness import WORK, Layout, Run
from ns3_network import Ns3Network

PATIENCE_SECONDS = 180


def control(plateau: str, layout: Layout, policy: dict[str, Any], periods: int) -> Run:
    """Returns the last period. The controller's log is left in the work folder."""
    network, log = Ns3Network(layout), WORK / f"controller-{layout.name}-{os.getpid()}.log"
    with tempfile.TemporaryDirectory() as scratch, open(log, "w") as log_file:
        adapter = Adapter(network, Epochs(Path(scratch, "epochs.json")))
        server, address = serve(adapter, 0)
        config = Path(scratch, "plateau.yaml")
        domain = {"mode": "auto", "poll": "200ms", "policy": policy}
        config.write_text(
            json.dumps({"adapters": {"ns3": {"address": address}}, "domains": {"ns3": domain}, "http": {"port": 0}})
        )
        controller = subprocess.Popen([plateau, "run", "--config", config], stdout=log_file, stderr=log_file)

        def wait_for(condition: Callable[[], object]) -> None:
            deadline = time.monotonic() + PATIENCE_SECONDS
            while not condition():
                if controller.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"the controller has stopped or is stuck; see {log}")
                time.sleep(0.2)

        def dashboards() -> list[str]:
            return re.findall(r"http://127\.0\.0\.1:\d+", log.read_text())

        try:
            wait_for(dashboards)
            token = Path(scratch, "plateau.token").read_text().strip()
            for _ in range(periods):
                run = network.simulate()
                with adapter.lock:
                    network.advance(run)
                wait_for(lambda: has_finished(dashboards()[0], token, network.clock))
            return run
        finally:
            controller.terminate()
            controller.wait()
            server.stop(None)


def has_finished(url: str, token: str, period_end: int) -> bool:
    """Whether the controller has decided on that period, and has a result for each write."""

    def get(path: str) -> dict[str, Any]:
        request = urllib.request.Request(f"{url}/api/v1/domains/ns3{path}", None, {"Authorization": f"Bearer {token}"})
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as answer:
            return json.load(answer)

    ends = [cycle["period_end"] for cycle in get("/cycles?limit=3")["items"] if cycle["period_end"]]
    return any(datetime.fromisoformat(end).timestamp() == period_end for end in ends) and get("")["open_writes"] == 0
