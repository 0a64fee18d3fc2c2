"""The lines and arcs that a DXF file shows."""

import cmath
import io
import itertools
import logging
import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, NamedTuple

from loadtables.catalogue import limits, units
from loadtables.catalogue.problems import advice, shown
from loadtables.sections.tracing.edges import TOLERANCE, DrawingFault, Edge

_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}  # by the header's $INSUNITS
_BINARY, _DWG = b"AutoCAD Binary DXF", b"AC10"
_POLYLINES = ("LWPOLYLINE", "POLYLINE")
_OTHER_CURVES = ("SPLINE", "ELLIPSE", "CIRCLE")
_FARTHEST = 1e10  # mm from the origin, beyond which a coordinate has lost its microns


class _Curve(NamedTuple):
    """An entity of ezdxf. `matrix` places one that is in a block, and is None for any other."""

    layer: str
    entity: Any
    matrix: Any


@dataclass(frozen=True)
class DxfModel:
    """The visible curves in a DXF file's model space.

    `unit` is that of its coordinates, or None if the file states none that is known here.
    """

    curves: tuple[_Curve, ...]
    unit: str | None

    def edges(self, unit: str, layer: str | None) -> list[Edge]:
        """The edges in mm, of one layer or of all. Raises `DrawingFault`."""
        layers = dict.fromkeys(curve.layer for curve in self.curves)
        if layer and layer.casefold() not in map(str.casefold, layers):
            raise _plain(f"has no lines on the layer {shown(layer)}; {advice(layer, layers)}")
        chosen = (c for c in self.curves if not layer or c.layer.casefold() == layer.casefold())
        scale = units.factors("mm")[unit]
        every = (edge for curve in chosen for edge in _edges(_placed(curve), scale))
        with _unless_damaged():
            edges = list(itertools.islice(every, limits.DRAWING_EDGES + 1))
        if len(edges) > limits.DRAWING_EDGES:
            excess = f"has more than the limit of {limits.DRAWING_EDGES} lines and arcs"
            raise _plain(f"{excess}: draw bends as arcs, and keep the profile alone")
        return edges


def read_dxf(data: bytes) -> DxfModel:
    """The model in a DXF file, whether text or binary. Raises `DrawingFault`."""
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    if data.startswith(_DWG):
        raise _plain("is a DWG file: save it as DXF")
    logging.getLogger("ezdxf").setLevel(logging.ERROR)
    with _unless_damaged():
        if data.startswith(_BINARY):
            document = Drawing.load(binary_tags_loader(data))
        else:
            document = Drawing.read(io.StringIO(_text(data), newline=None))
        hidden = {e.dxf.name.casefold() for e in document.layers if e.is_off() or e.is_frozen()}
        curves = tuple(
            _curves(document.modelspace(), hidden, _Curve("0", None, None), itertools.count())
        )
    # For a file without a header, ezdxf makes one up.
    code = document.header.get("$INSUNITS", 0) if b"$INSUNITS" in data else 0
    return DxfModel(curves, _UNITS.get(code))


@contextmanager
def _unless_damaged() -> Iterator[None]:
    """A block of work on a DXF file, in which any error becomes a `DrawingFault`."""
    try:
        yield
    except DrawingFault:
        raise
    except RecursionError:
        raise _plain("has a block that holds itself: explode the profile") from None
    except Exception as error:  # ezdxf raises errors of many kinds for a damaged file
        reason = shown(str(error).strip() or type(error).__name__)
        raise _plain(f"is damaged, or is no DXF file ({reason}): save it again as DXF") from None


def _plain(message: str) -> DrawingFault:
    """A fault that has no place in the drawing."""
    return DrawingFault(message.replace("{", "{{").replace("}", "}}"))


def _text(data: bytes) -> str:
    try:
        return data.decode("utf-8-sig")
    except UnicodeError:
        return data.decode("cp1252", "replace")


def _curves(
    entities: Iterable[Any], hidden: set[str], block: _Curve, count: Iterator[int]
) -> Iterator[_Curve]:
    """The visible curves, with those in blocks. Text, dimensions and hatching are passed over."""
    for entity in entities:
        if next(count) >= limits.DRAWING_ENTITIES:
            excess = f"has more than the limit of {limits.DRAWING_ENTITIES} objects"
            raise _plain(f"{excess}: save the profile in a file of its own")
        if (kind := entity.dxftype()) not in ("INSERT", "LINE", "ARC", *_POLYLINES, *_OTHER_CURVES):
            continue
        layer = block.layer if entity.dxf.layer == "0" else entity.dxf.layer
        if layer.casefold() in hidden or entity.dxf.invisible:
            continue
        if kind != "INSERT":
            yield _Curve(layer, entity, block.matrix)
        elif entity.mcount > 1:
            yield from _curves(entity.multi_insert(), hidden, block, count)
        else:
            own = entity.matrix44()
            inner = _Curve(layer, entity, own if block.matrix is None else own @ block.matrix)
            yield from _curves(entity.block(), hidden, inner, count)


def _placed(curve: _Curve) -> Any:
    """A curve's entity where the sheet shows it."""
    from ezdxf.math import NonUniformScalingError

    try:
        return curve.entity if curve.matrix is None else curve.entity.copy().transform(curve.matrix)
    except NonUniformScalingError:
        raise _plain("has an arc in a block that is stretched: scale it evenly") from None


def _edges(curve: Any, scale: float) -> Iterator[Edge]:
    kind = curve.dxftype()
    if kind == "LINE":
        yield _edge(curve.dxf.start, curve.dxf.end, 0.0, scale)
    elif kind == "ARC" and (span := (curve.dxf.end_angle - curve.dxf.start_angle) % 360):
        # An arc that was mirrored is stored as seen from behind.
        normal = curve.dxf.extrusion.normalize()
        edge = _edge(curve.start_point, curve.end_point, math.radians(span) * normal.z, scale)
        if abs(normal.z) < 1 - 1e-6:
            raise DrawingFault("is not flat at {}: draw it in the XY plane", edge.start)
        yield edge
    elif kind == "POLYLINE" and curve.dxf.flags & curve.SPLINE_FIT_VERTICES_ADDED:
        start = next(curve.points())
        raise DrawingFault(
            "has a polyline that is fitted as a spline at {}: draw it in lines and arcs",
            complex(start.x, start.y) * scale,
        )
    elif kind in _POLYLINES:
        for piece in curve.virtual_entities():
            yield from _edges(piece, scale)
    else:
        points = [curve.dxf.center] if curve.dxf.is_supported("center") else []
        points += [*getattr(curve, "control_points", ()), *getattr(curve, "fit_points", ())]
        where = [complex(x, y) * scale for x, y, _ in points[:1]]
        remedy = "draw it in lines and arcs, or name the profile's layer in drawing_layer"
        raise DrawingFault(f"has a curve of type {kind}{' at {}' * len(where)}: {remedy}", *where)


def _edge(start: Any, end: Any, sweep: float, scale: float) -> Edge:
    ends = [complex(point.x, point.y) * scale for point in (start, end)]
    if not all(cmath.isfinite(point) and abs(point) < _FARTHEST for point in ends):
        raise _plain("has a coordinate that is out of all range: move it near the origin")
    if abs(start.z - end.z) * scale > TOLERANCE:
        raise DrawingFault("is not flat at {}: draw it in the XY plane", ends[0])
    return Edge(ends[0], ends[1], sweep if abs(sweep) > 1e-6 else 0.0)
