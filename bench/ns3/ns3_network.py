"""A network for the Python adapter whose every 15-minute period is one ns-3 run."""

import math

import numpy as np
import ran_pb2 as pb

from contract import Sample
from harness import PRBS, USABLE_PRBS, Layout, Run

PERIOD_SECONDS = 900
# A Monday noon, so that a run does not depend on when it is made.
START_SECONDS = 1_736_164_800


class Ns3Network:
    """Its clock stands still until `advance` is called."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.names = [f"c{cell}" for cell in range(layout.size)]
        self.powers_dbm, self.offsets_db = layout.baseline(), layout.no_offsets()
        self.clock = START_SECONDS
        self.runs: dict[int, Run] = {}

    def simulate(self) -> Run:
        return self.layout.run(self.powers_dbm.copy(), self.offsets_db.copy(), len(self.runs) + 1)

    def advance(self, run: Run) -> None:
        if abs(run.power_dbm - self.powers_dbm).max() > 0.01 or (run.offsets_db != self.offsets_db).any():
            raise RuntimeError("the controller wrote while a period was being simulated")
        self.clock += PERIOD_SECONDS
        self.runs[self.clock] = run

    def capabilities(self) -> pb.Capabilities:
        return pb.Capabilities(
            name="ns-3 LTE",
            writable=True,
            period_length={"seconds": PERIOD_SECONDS},
            max_setpoints_per_request=1000,
            simulated_clock=True,
            allowed_offsets_db=range(-6, 7),
        )

    def cells(self) -> list[pb.CellInfo]:
        # Only offsets hand users over, so even the whole power moves no border.
        allowed = self.layout.allowed_powers_dbm()
        knob = pb.Knob(
            effect=pb.KNOB_EFFECT_DATA_ONLY,
            min_power_dbm=allowed[0],
            max_power_dbm=allowed[-1],
            allowed_powers_dbm=allowed,
        )
        return [pb.CellInfo(cell_id=name, prbs=USABLE_PRBS, prb_bandwidth_khz=180, knob=knob) for name in self.names]

    def now_seconds(self) -> int:
        return self.clock

    def periods(self) -> list[pb.Period]:
        return [pb.Period(start={"seconds": end - PERIOD_SECONDS}, end={"seconds": end}) for end in self.runs]

    def measurements(self, period: pb.Period) -> tuple[list[pb.CellMeasurement], list[Sample]]:
        run = self.runs[period.end.seconds]
        traffic_kbps = np.bincount(run.serving, run.users["delivered_kbps"], self.layout.size)
        # A data-only knob leaves RSRP as it was at the start. Cutting all signals does not, so that is taken out.
        quieter_db = self.layout.baseline() - run.reference_dbm
        reference_dbm = self.layout.baseline() - 10 * math.log10(12 * PRBS)
        cells = [
            pb.CellMeasurement(
                cell_id=name,
                state=pb.CELL_STATE_ON,
                power_dbm=run.power_dbm[cell],
                load=run.load[cell],
                traffic_kbps=traffic_kbps[cell],
                reference_signal_dbm=reference_dbm[cell],
            )
            for cell, name in enumerate(self.names)
        ]
        samples = [
            Sample(demand_kbps, [(cell, heard_dbm[cell]) for cell in np.roll(range(len(cells)), -serving).tolist()])
            for demand_kbps, serving, heard_dbm in zip(run.users["demand_kbps"], run.serving, run.rsrp_dbm + quieter_db)
        ]
        return cells, samples

    def read_power(self, cell_id: str) -> pb.PowerReading:
        return pb.PowerReading(
            cell_id=cell_id, power_dbm=self.powers_dbm[self.names.index(cell_id)], state=pb.CELL_STATE_ON
        )

    def write_power(self, cell_id: str, power_dbm: float) -> None:
        self.powers_dbm[self.names.index(cell_id)] = power_dbm

    def read_relations(self, cell_id: str) -> list[pb.Relation]:
        row = self.offsets_db[self.names.index(cell_id)].tolist()
        return [
            pb.Relation(cell_id=cell_id, neighbour_id=name, offset_db=offset_db)
            for name, offset_db in zip(self.names, row)
            if name != cell_id
        ]

    def write_offset(self, cell_id: str, neighbour_id: str, offset_db: int) -> None:
        self.offsets_db[self.names.index(cell_id), self.names.index(neighbour_id)] = offset_db

    def read_parameter(self, name: str, cell_id: str) -> list[pb.ParameterReading]:
        raise KeyError(name)

    def write_parameter(self, name: str, setpoint: pb.ParameterSetpoint) -> None:
        raise KeyError(name)
