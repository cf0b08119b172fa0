"""Serves plateau.ran.v1 for a `Network`: validation, request ids, fencing and health. Copy it as it is."""

import json
import math
import os
import struct
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, Protocol, TypeVar

import grpc
import ran_pb2 as pb
import ran_pb2_grpc
from google.protobuf.message import Message
from google.protobuf.timestamp_pb2 import Timestamp

SERVICE = b"plateau.ran.v1.RanAdapter"
SAME = 0.001
ITEMS_PER_CHUNK = 1000
REMEMBERED_REQUESTS = 1000
UNKNOWN_ADVANCE = 65_535
INVALID = grpc.StatusCode.INVALID_ARGUMENT

Item = TypeVar("Item")
WriteRequest = pb.SetPowersRequest | pb.SetOffsetsRequest | pb.SetParameterRequest


@dataclass(frozen=True)
class Sample:
    """One user. Each link is an index into the period's cell table and an RSRP in dBm; the first serves."""

    demand_kbps: float
    links: Sequence[tuple[int, float]]
    timing_advance_m: float | None = None


@dataclass(frozen=True)
class Parameter:
    """What tells one parameter's call from another's."""

    value_field: str
    allowed: pb.AllowedValues
    read: Callable[[pb.CellInfo], Iterable[pb.ParameterReading]]
    write: Callable[[Any], None]


class Network(Protocol):
    """What you implement. Writes take effect at once, and no two calls overlap."""

    def capabilities(self) -> pb.Capabilities: ...
    def cells(self) -> list[pb.CellInfo]: ...
    def now_seconds(self) -> int: ...
    def periods(self) -> list[pb.Period]: ...
    def measurements(self, period: pb.Period) -> tuple[list[pb.CellMeasurement], list[Sample]]: ...
    def read_power(self, cell_id: str) -> pb.PowerReading: ...
    def write_power(self, cell_id: str, power_dbm: float) -> None: ...

    # Called only if the capabilities have allowed_offsets_db.
    def read_relations(self, cell_id: str) -> list[pb.Relation]: ...
    def write_offset(self, cell_id: str, neighbour_id: str, offset_db: int) -> None: ...

    # Called only for the capabilities' parameters.
    def read_parameter(self, name: str, cell_id: str) -> list[pb.ParameterReading]: ...
    def write_parameter(self, name: str, setpoint: pb.ParameterSetpoint) -> None: ...


class Epochs:
    """Each cell's fencing epoch. A raised one is on disk before anything is written."""

    def __init__(self, file: Path) -> None:
        self.file = file
        self.by_cell: dict[str, int] = json.loads(file.read_text()) if file.exists() else {}

    def of(self, cell_id: str) -> int:
        return self.by_cell.get(cell_id, 0)

    def raise_to(self, epoch: int, cell_ids: Iterable[str]) -> None:
        raised = self.by_cell | {cell_id: epoch for cell_id in cell_ids if self.of(cell_id) < epoch}
        if raised != self.by_cell:
            with open(self.file.with_suffix(".next"), "w") as out:
                json.dump(raised, out)
                out.flush()
                os.fsync(out.fileno())
            os.replace(out.name, self.file)
            self.by_cell = raised


class Adapter:
    """The contract's calls, under the names that gRPC gives them."""

    def __init__(self, network: Network, epochs: Epochs) -> None:
        self.network, self.epochs, self.lock = network, epochs, threading.Lock()
        self.capabilities = network.capabilities()
        self.answered: dict[str, tuple[WriteRequest, list[pb.SetpointResult], Timestamp]] = {}

    def GetCapabilities(self, request: pb.GetCapabilitiesRequest, context: grpc.ServicerContext) -> pb.Capabilities:
        return self.capabilities

    def ListCells(self, request: pb.ListCellsRequest, context: grpc.ServicerContext) -> Iterator[pb.ListCellsResponse]:
        with self.lock:
            cells = self.network.cells()
        return (pb.ListCellsResponse(cells=chunk) for chunk in chunks(cells))

    def ListPeriods(self, request: pb.ListPeriodsRequest, context: grpc.ServicerContext) -> pb.ListPeriodsResponse:
        after = request.ending_after.ToNanoseconds()
        with self.lock:
            periods = [period for period in self.network.periods() if period.end.ToNanoseconds() > after]
            return pb.ListPeriodsResponse(periods=periods[-1000:], adapter_time=self.now())

    def GetMeasurements(
        self, request: pb.GetMeasurementsRequest, context: grpc.ServicerContext
    ) -> Iterator[pb.GetMeasurementsResponse]:
        period = request.period
        if not (period.HasField("start") and period.end.ToNanoseconds() > period.start.ToNanoseconds()):
            context.abort(INVALID, "the period must end after it starts")
        with self.lock:
            if period not in self.network.periods():
                context.abort(grpc.StatusCode.NOT_FOUND, "no such period")
            cells, samples = self.network.measurements(period)
        for table in chunks(cells):
            yield pb.GetMeasurementsResponse(cells=pb.CellMeasurements(cells=table))
        serving = set(request.serving_cell_ids)
        wanted = [sample for sample in samples if not serving or cells[sample.links[0][0]].cell_id in serving]
        if wanted and not request.omit_samples:
            yield from (pb.GetMeasurementsResponse(samples=pack(chunk)) for chunk in chunks(wanted))

    def ReadPowers(
        self, request: pb.ReadPowersRequest, context: grpc.ServicerContext
    ) -> Iterator[pb.ReadPowersResponse]:
        with self.lock:
            readings, now = [self.network.read_power(cell) for cell in self.known(request.cell_ids)], self.now()
            for reading in readings:
                reading.epoch = self.epochs.of(reading.cell_id)
        return (pb.ReadPowersResponse(readings=chunk, adapter_time=now) for chunk in chunks(readings))

    def ReadRelations(
        self, request: pb.ReadRelationsRequest, context: grpc.ServicerContext
    ) -> Iterator[pb.ReadRelationsResponse]:
        self.require_offsets(context)
        with self.lock:
            found = [one for cell in self.known(request.cell_ids) for one in self.network.read_relations(cell)]
            now = self.now()
        return (pb.ReadRelationsResponse(relations=chunk, adapter_time=now) for chunk in chunks(found))

    def ReadParameter(
        self, request: pb.ReadParameterRequest, context: grpc.ServicerContext
    ) -> Iterator[pb.ReadParameterResponse]:
        name = self.listed(request.parameter, context).name
        with self.lock:
            found = [one for cell in self.known(request.cell_ids) for one in self.network.read_parameter(name, cell)]
            now = self.now()
        return (pb.ReadParameterResponse(readings=chunk, adapter_time=now) for chunk in chunks(found))

    def FenceCells(self, request: pb.FenceCellsRequest, context: grpc.ServicerContext) -> pb.FenceCellsResponse:
        self.require_writable(context)
        if not request.cell_ids or request.epoch >= 2**63:
            context.abort(INVALID, "name a cell, and an epoch below 2^63")
        with self.lock:
            known = self.known(request.cell_ids)
            self.epochs.raise_to(request.epoch, known)
            return pb.FenceCellsResponse(highest_epoch=max(map(self.epochs.of, known), default=0))

    def SetPowers(self, request: pb.SetPowersRequest, context: grpc.ServicerContext) -> pb.SetPowersResponse:
        power = Parameter(
            "power_dbm",
            pb.AllowedValues(),
            lambda cell: [power_reading(cell, self.network.read_power(cell.cell_id))],
            lambda one: self.network.write_power(one.cell_id, one.power_dbm),
        )
        results, time = self.write(request, power, context)
        return pb.SetPowersResponse(results=results, adapter_time=time)

    def SetOffsets(self, request: pb.SetOffsetsRequest, context: grpc.ServicerContext) -> pb.SetOffsetsResponse:
        self.require_offsets(context)
        allowed_db = self.capabilities.allowed_offsets_db
        offset = Parameter(
            "offset_db",
            pb.AllowedValues(max=max(allowed_db), values=allowed_db),
            lambda cell: map(offset_reading, self.network.read_relations(cell.cell_id)),
            lambda one: self.network.write_offset(one.cell_id, one.neighbour_id, one.offset_db),
        )
        results, time = self.write(request, offset, context)
        return pb.SetOffsetsResponse(results=results, adapter_time=time)

    def SetParameter(self, request: pb.SetParameterRequest, context: grpc.ServicerContext) -> pb.SetParameterResponse:
        parameter = Parameter(
            "value",
            self.listed(request.parameter, context).allowed,
            lambda cell: self.network.read_parameter(request.parameter, cell.cell_id),
            lambda one: self.network.write_parameter(request.parameter, one),
        )
        results, time = self.write(request, parameter, context)
        return pb.SetParameterResponse(results=results, adapter_time=time)

    def write(
        self,
        request: WriteRequest,
        parameter: Parameter,
        context: grpc.ServicerContext,
    ) -> tuple[list[pb.SetpointResult], Timestamp]:
        """Sets any parameter. The steps are those that ran.proto lists under Outcome."""
        self.require_writable(context)
        setpoints: list[Any] = list(request.setpoints)
        required = (parameter.value_field, "expected_" + parameter.value_field)
        names = [(setpoint.cell_id, getattr(setpoint, "neighbour_id", "")) for setpoint in setpoints]
        if not (
            0 < len(request.request_id.encode()) <= 128
            and 0 < len(names) == len(set(names)) <= self.capabilities.max_setpoints_per_request
            and request.epoch < 2**63
            and all(
                one.HasField(field) and math.isfinite(getattr(one, field)) for one in setpoints for field in required
            )
        ):
            context.abort(INVALID, "the request is malformed")
        with self.lock:
            if not request.validate_only and request.request_id in self.answered:
                first, results, time = self.answered[request.request_id]
                if first != request:
                    context.abort(grpc.StatusCode.ALREADY_EXISTS, "the id was used for another request")
                return results, time
            cells = {cell.cell_id: cell for cell in self.network.cells()}
            if not request.validate_only:
                self.epochs.raise_to(request.epoch, (cell_id for cell_id, _ in names if cell_id in cells))
            results = []
            for setpoint, (cell_id, neighbour_id) in zip(setpoints, names):
                if cell_id not in cells:
                    result = outcome(pb.OUTCOME_UNKNOWN_CELL, "no such cell")
                elif request.epoch < self.epochs.of(cell_id):
                    result = pb.SetpointResult(
                        outcome=pb.OUTCOME_FENCED, detail="taken over", epoch=self.epochs.of(cell_id)
                    )
                else:
                    result = set_one(parameter, setpoint, cells[cell_id], request.validate_only)
                result.cell_id, result.neighbour_id = cell_id, neighbour_id
                results.append(result)
            time = self.now()
            if not request.validate_only:
                self.answered[request.request_id] = request, results, time
                if len(self.answered) > REMEMBERED_REQUESTS:
                    del self.answered[next(iter(self.answered))]
            return results, time

    def known(self, cell_ids: Sequence[str]) -> list[str]:
        """The known cells among these, or every cell if none is named."""
        asked = set(cell_ids)
        return [cell.cell_id for cell in self.network.cells() if not asked or cell.cell_id in asked]

    def now(self) -> Timestamp:
        return Timestamp(seconds=self.network.now_seconds())

    def listed(self, name: str, context: grpc.ServicerContext) -> pb.ParameterDefinition:
        found = [parameter for parameter in self.capabilities.parameters if parameter.name == name]
        if not found:
            context.abort(grpc.StatusCode.UNIMPLEMENTED, "this adapter has no such parameter")
        return found[0]

    def require_writable(self, context: grpc.ServicerContext) -> None:
        if not self.capabilities.writable:
            context.abort(grpc.StatusCode.FAILED_PRECONDITION, "this adapter is not writable")

    def require_offsets(self, context: grpc.ServicerContext) -> None:
        if not self.capabilities.allowed_offsets_db:
            context.abort(grpc.StatusCode.UNIMPLEMENTED, "this adapter has no handover offsets")


def outcome(kind: pb.Outcome, detail: str = "") -> pb.SetpointResult:
    return pb.SetpointResult(outcome=kind, detail=detail)


def set_one(parameter: Parameter, setpoint: Message, cell: pb.CellInfo, validate_only: bool) -> pb.SetpointResult:
    reading = {one.neighbour_id: one for one in parameter.read(cell)}.get(getattr(setpoint, "neighbour_id", ""))
    if reading is None:
        return outcome(pb.OUTCOME_UNKNOWN_CELL, "no such relation or parameter")
    if not reading.HasField("value"):
        return outcome(pb.OUTCOME_FAILED, "the value cannot be read")
    allowed = reading.allowed if reading.HasField("allowed") else parameter.allowed
    value, same = getattr(setpoint, parameter.value_field), max(SAME, allowed.tolerance)
    if abs(value - reading.value) > same:
        if reading.fixed or not allows(allowed, value, same):
            return outcome(pb.OUTCOME_NOT_ALLOWED, "not an allowed value")
        if abs(getattr(setpoint, "expected_" + parameter.value_field) - reading.value) > same:
            conflict = outcome(pb.OUTCOME_CONFLICT, "another value is in force")
            setattr(conflict, "actual_" + parameter.value_field, type(value)(reading.value))
            return conflict
        if not validate_only:
            parameter.write(setpoint)
    return outcome(pb.OUTCOME_VALID if validate_only else pb.OUTCOME_APPLIED)


def allows(allowed: pb.AllowedValues, value: float, same: float) -> bool:
    lowest = allowed.min if allowed.HasField("min") else -math.inf
    if not lowest - same <= value <= allowed.max + same:
        return False
    if allowed.values:
        return any(abs(listed - value) <= same for listed in allowed.values)
    return allowed.step == 0 or abs(math.remainder(allowed.max - value, allowed.step)) <= same


def power_reading(cell: pb.CellInfo, power: pb.PowerReading) -> pb.ParameterReading:
    knob = cell.knob
    allowed = pb.AllowedValues(
        min=knob.min_power_dbm if knob.HasField("min_power_dbm") else None,
        max=knob.max_power_dbm,
        step=knob.step_db,
        values=knob.allowed_powers_dbm,
        tolerance=knob.tolerance_db,
    )
    value = power.power_dbm if power.HasField("power_dbm") else None
    return pb.ParameterReading(value=value, fixed=not cell.HasField("knob"), allowed=allowed)


def offset_reading(relation: pb.Relation) -> pb.ParameterReading:
    value = relation.offset_db if relation.HasField("offset_db") else None
    return pb.ParameterReading(neighbour_id=relation.neighbour_id, value=value, fixed=relation.fixed)


def chunks(items: Iterable[Item]) -> Iterator[list[Item]]:
    """At least one chunk, so that an empty answer still carries the adapter's time."""
    rest = iter(items)
    yield list(islice(rest, ITEMS_PER_CHUNK))
    while chunk := list(islice(rest, ITEMS_PER_CHUNK)):
        yield chunk


def pack(samples: Sequence[Sample]) -> pb.Samples:
    links = [link for sample in samples for link in sample.links]
    advances_m = [UNKNOWN_ADVANCE if one.timing_advance_m is None else one.timing_advance_m for one in samples]
    return pb.Samples(
        link_counts=struct.pack(f"<{len(samples)}H", *(len(sample.links) for sample in samples)),
        demand_kbps=struct.pack(f"<{len(samples)}f", *(sample.demand_kbps for sample in samples)),
        cell_indices=struct.pack(f"<{len(links)}I", *(cell for cell, _ in links)),
        rsrp_centi_dbm=struct.pack(f"<{len(links)}h", *(round(100 * rsrp_dbm) for _, rsrp_dbm in links)),
        timing_advance_m=struct.pack(f"<{len(samples)}H", *(round(min(one, UNKNOWN_ADVANCE)) for one in advances_m)),
    )


def check_health(request: bytes, context: grpc.ServicerContext) -> bytes:
    """grpc.health.v1.Health/Check on raw bytes, to need no further package. Each message has one field."""
    if request[2:] not in (b"", SERVICE):
        context.abort(grpc.StatusCode.NOT_FOUND, "no such service")
    return b"\x08\x01"  # status: SERVING


def serve(adapter: Adapter, port: int) -> tuple[grpc.Server, str]:
    """Starts a server on loopback, in plain text, and returns it with its address. Port 0 takes any free one."""
    health = {"Check": grpc.unary_unary_rpc_method_handler(check_health)}
    server = grpc.server(ThreadPoolExecutor(8), [grpc.method_handlers_generic_handler("grpc.health.v1.Health", health)])
    ran_pb2_grpc.add_RanAdapterServicer_to_server(adapter, server)
    address = f"127.0.0.1:{server.add_insecure_port(f'127.0.0.1:{port}')}"
    server.start()
    return server, address
