"""The linter's rules: slabs and small beams."""

from itertools import combinations

from tests.practice.rules.register import SLABS, exceeds, rule
from tests.practice.section_list import FACES, listed


@rule(150)
def slab_t(design, least):
    for slab in design.of(*SLABS):
        if slab.sizes["t"] < least:
            yield slab, f"is {slab.sizes['t']:g} thick, under {least}"


@rule(True)
def slab_top_bar(design, _):
    for slab in design.of(*SLABS):
        short_way = listed(slab.bars["top"])[0]
        if short_way.startswith("D10@"):
            yield slab, f"has {short_way} at the top, the short way"


@rule(1.5)
def cantilever_margin(design, factor):
    """A bound: `checks` has only the worst case of `slab.bending`.

    Over 2 m, that may be the short-term 1 + Z times the load, against at least 1.5 times the
    stress. The long-term ratio is then at least 1.5/(1 + Z) of it.
    """
    slabs = {(slab.level, slab.name): slab for slab in design.of("cantilever_slab")}
    slabs |= {(k.level, k.name): k for k in design.of("stair") if k.given.get("size")}
    zone_factor = design.study.get("site", {}).get("zone_factor", 1.0)
    for row in design.checks:
        slab = slabs.get((row["level"], row["name"]))
        if slab and row["check"] in ("slab.bending", "stair.bending"):
            share = 1 if row["case"].startswith("long") else 1.5 / (1 + zone_factor)
            if exceeds(factor * share * row["ratio"], 1):
                words = f"has a long-term bending ratio of {share * row['ratio']:.3f}"
                yield slab, f"{words}, over 1/{factor}"


def slab_load(entry):
    """What a slab carries beyond its own weight."""
    return tuple(str(entry.get(key, 0)) for key in ("live", "finish", "added", "tip_load", "size"))


def load_of(design, section):
    if section.family in SLABS:
        return slab_load(section.given)
    if section.given.get("edge"):
        entries = design.entries("cantilever_slab", section.level)
        return [(slab_load(entry), entry.get("length")) for entry in entries]
    slabs = design.entry_by_bay("slab", section.level)
    if section.given.get("through"):
        return {
            slab_load(slabs[bay]) for bay in design.bays(section.given.get("at")) & slabs.keys()
        }
    return {
        (slab_load(slabs[bay]), slabs[bay]["t"], entry.get("count", 1), str(entry.get("positions")))
        for bay, entry in design.entry_by_bay("beam", section.level).items()
        if entry["name"] == section.name and bay in slabs
    }


@rule(True)
def one_section(design, _):
    for one, other in combinations(design.of("beam", *SLABS), 2):
        one_mark = (one.family, one.name) == (other.family, other.name)
        against_soil = one.family == "beam" and (one.in_soil or other.in_soil)
        if one_mark and load_of(design, one) == load_of(design, other):
            if one.sizes != other.sizes:
                yield other, f"has another size than on {one.level}, under the same load"
            elif one.bars != other.bars and not against_soil:
                yield other, f"has other bars than on {one.level}, under the same load"


def pitches(written):
    """The short and the long way."""
    meshes = [written] * 2 if isinstance(written, str) else written
    return [int(mesh.split("@")[1]) for mesh in meshes]


@rule(True)
def slab_pitch(design, _):
    for slab in design.of(*SLABS):
        for top, bottom in zip(*(pitches(slab.bars[face]) for face in FACES), strict=True):
            if max(top, bottom) not in (min(top, bottom), 2 * min(top, bottom)):
                yield slab, f"has top bars at {top} and bottom bars at {bottom}"


@rule(250)
def mesh_pitch(design, widest):
    for section in design.of("wall", "shaft", "parapet", *SLABS):
        meshes = [section.bars[key] for key in ("bars", *FACES) if section.bars.get(key)]
        pitch = max((max(pitches(mesh)) for mesh in meshes), default=0)
        if pitch > widest:
            yield section, f"has bars {pitch} apart, over {widest}"
