"""An adapter for a made-up network of two cells. Put calls to your own equipment in place of `TwoCells`.

Usage: example.py [PORT [EPOCH_FILE]]
"""

import sys
import time
from pathlib import Path

import ran_pb2 as pb

from contract import Adapter, Epochs, Sample, serve

PERIOD_SECONDS = 900
LOADS = {"east": 0.85, "west": 0.3}
REFERENCE_SIGNAL_DBM = 15.2


class TwoCells:
    """It has one finished period, from before it started. Its settings live in memory."""

    def __init__(self) -> None:
        self.powers_dbm = dict.fromkeys(LOADS, 46.0)
        self.offsets_db = {("east", "west"): 0, ("west", "east"): 0}
        self.values = {"tilt": dict.fromkeys(LOADS, 4.0), "threshold": dict.fromkeys(LOADS, -110.0)}
        self.period_end = self.now_seconds() // PERIOD_SECONDS * PERIOD_SECONDS

    def capabilities(self) -> pb.Capabilities:
        return pb.Capabilities(
            name="Python example",
            version="1",
            writable=True,
            period_length={"seconds": PERIOD_SECONDS},
            max_setpoints_per_request=100,
            allowed_offsets_db=range(-6, 7),
            parameters=[
                pb.ParameterDefinition(name="tilt", unit="deg", allowed={"min": 0, "max": 10, "step": 0.5}),
                pb.ParameterDefinition(name="threshold", unit="dBm", allowed={"min": -140, "max": -44, "step": 1}),
            ],
        )

    def cells(self) -> list[pb.CellInfo]:
        knob = pb.Knob(effect=pb.KNOB_EFFECT_DATA_ONLY, min_power_dbm=40, max_power_dbm=46, step_db=0.5)
        return [pb.CellInfo(cell_id=name, prbs=100, prb_bandwidth_khz=180, knob=knob) for name in LOADS]

    def now_seconds(self) -> int:
        return int(time.time())

    def periods(self) -> list[pb.Period]:
        return [pb.Period(start={"seconds": self.period_end - PERIOD_SECONDS}, end={"seconds": self.period_end})]

    def measurements(self, period: pb.Period) -> tuple[list[pb.CellMeasurement], list[Sample]]:
        cells = [
            pb.CellMeasurement(
                cell_id=name, state=pb.CELL_STATE_ON, power_dbm=46, reference_signal_dbm=REFERENCE_SIGNAL_DBM, load=load
            )
            for name, load in LOADS.items()
        ]
        return cells, [Sample(25_000, [(0, -95), (1, -97)], timing_advance_m=390), Sample(20_000, [(1, -85), (0, -99)])]

    def read_power(self, cell_id: str) -> pb.PowerReading:
        return pb.PowerReading(cell_id=cell_id, power_dbm=self.powers_dbm[cell_id], state=pb.CELL_STATE_ON)

    def write_power(self, cell_id: str, power_dbm: float) -> None:
        self.powers_dbm[cell_id] = power_dbm

    def read_relations(self, cell_id: str) -> list[pb.Relation]:
        return [
            pb.Relation(cell_id=cell, neighbour_id=neighbour, offset_db=offset_db)
            for (cell, neighbour), offset_db in self.offsets_db.items()
            if cell == cell_id
        ]

    def write_offset(self, cell_id: str, neighbour_id: str, offset_db: int) -> None:
        self.offsets_db[cell_id, neighbour_id] = offset_db

    def read_parameter(self, name: str, cell_id: str) -> list[pb.ParameterReading]:
        return [pb.ParameterReading(cell_id=cell_id, value=self.values[name][cell_id])]

    def write_parameter(self, name: str, setpoint: pb.ParameterSetpoint) -> None:
        self.values[name][setpoint.cell_id] = setpoint.value


if __name__ == "__main__":
    port = int(sys.argv[1]) if len(sys.argv) > 1 else 50051
    epochs = Epochs(Path(sys.argv[2] if len(sys.argv) > 2 else "epochs.json"))
    server, address = serve(Adapter(TwoCells(), epochs), port)
    print("Listening on", address, flush=True)
    server.wait_for_termination()
