"""The command, the files that it refuses, and files as they are saved."""

import random
import re
from pathlib import Path

import pytest

import sweep
from sweep.exchange.stbridge.read.importer import import_model
from sweep.model.writer import unremarked
from tests.support import rcsweep, strict_json
from tests.sweep.exchange.stbridge.models import CASES, Model, shared, tag
from tests.sweep.model.test_mutations import survives

FOOT = (0, 0, 0), (0, 0, 3600)


def refusal(file):
    result = rcsweep("import", file, "--out", out := file.with_name("out.toml"))
    assert (result.exit_code, out.exists()) == (2, False)
    return result.stderr


@pytest.mark.parametrize(
    ("kind", "points", "values", "words"),
    [
        ("Column", FOOT, {"kind_structure": "SRC"}, "columns are steel or composite"),
        ("Column", FOOT, {"id_section": 9}, "not in the file"),
        ("Column", FOOT, {"strength_concrete": "FC15"}, "weaker than Fc18"),
        ("Column", ((3000, 2500, 3600), (3000, 2500, 7000)), {}, "stand on no column"),
        ("Column", ((400, 0, 0), (400, 0, 3600)), {}, "overlap another"),
        ("Girder", ((0, 0, 3600), (6000, 0, 7000)), {}, "slope from one floor"),
        ("Brace", ((0, 0, 0), (6000, 0, 3600)), {"kind_structure": "S"}, "braces"),
    ],
)
def test_a_refusal_names_the_member_and_its_line(tmp_path, kind, points, values, words):
    model = Model()
    model.add(kind, *points, name="犯人", **values)
    (line,) = (n for n, text in enumerate(model.text().splitlines(), 1) if "犯人" in text)
    message = refusal(model.write(tmp_path))
    assert re.fullmatch(rf".*model.stb: line {line}: .*{words}.*: 犯人 \(id \d+\)\. .*\n", message)


def test_two_sections_with_one_id(tmp_path):
    out = tmp_path / "out.toml"
    result = rcsweep("import", CASES / "duplicate-id.stb", "--out", out)
    assert (result.exit_code, out.exists()) == (2, False)
    assert 'more than one <StbSecColumn_RC> has the id "1"' in result.stderr
    assert "Give each an id of its own" in result.stderr


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        *(("version-1.stb", kind) for kind in ("Node", "X_Axis", "Story", "Girder", "Open")),
        *(("version-2.1.stb", kind) for kind in ("ParallelAxis", "Column", "OpenArrangement")),
        *(("version-2.1.stb", kind) for kind in ("SecOpen_RC", "SecWall_RC", "Slab")),
    ],
)
def test_an_id_of_any_kind_that_repeats(tmp_path, name, kind):
    text = Path(__file__).with_name(name).read_text(encoding="utf-8")
    first = re.search(rf'<Stb{kind} id="(\d+)"', text)
    twin = tag(kind, id=f"0{first[1]}")
    (file := tmp_path / name).write_text(text.replace(first[0], twin + first[0]), encoding="utf-8")
    assert f'more than one <Stb{kind}> has the id "{first[1]}"' in refusal(file)


def test_ids_repeat_freely_between_kinds_and_groups_of_axes(tmp_path):
    model = Model()
    model.sections += [tag("SecUndefined", id=1), tag("SecBeam_S", id=1)]
    model.add("Beam", (3000, 0, 3600), (3000, 5000, 3600), id=13, id_section=2)
    assert re.search('<StbGirder [^>]* id="13"', model.text())
    assert model.text().count('<StbParallelAxis id="1"') == 2
    assert model.imported(tmp_path).building.study.beam
    model.extra = tag("Opens", tag("Open", id=7), tag("Open", id=7))
    assert '<StbOpen> has the id "7"' in refusal(model.write(tmp_path))


def test_no_columns(tmp_path):
    model = Model()
    model.remove(lambda kind, _: kind == "Column")
    assert "no reinforced-concrete column" in refusal(model.write(tmp_path))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "not well-formed"),
        (Model().text()[:-300], "not well-formed"),
        ("<html/>", "not ST-Bridge"),
        ('<ST_BRIDGE version="3.0"/>', '"3.0" is not one'),
        ('<!DOCTYPE a [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><a>&b;</a>', "entities"),
        ('<!DOCTYPE a [<!ENTITY b SYSTEM "beside.txt">]><a>&b;</a>', "entities"),
        ("<a>" * 5000, "nests over 32 deep"),
        (Model().text().replace('Z="3600"', 'Z="NaN"'), 'Z of <StbNode> is "NAN"'),
        (Model().text().replace('depth="700"', 'depth="deep"'), "depth of <StbSecBeam_RC_Str"),
        (Model().text().replace('width_X="600"', 'width_X="0.6"'), "looks like metres"),
    ],
    ids=lambda value: value[:20],
)
def test_files_that_are_no_model(tmp_path, text, words):
    (tmp_path / "bad.stb").write_text(text, encoding="utf-8")
    assert words in refusal(tmp_path / "bad.stb")


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [
        ("Shift_JIS", "cp932"),
        ("Shift_JIS", "utf-8"),
        ("utf-8", "utf-8-sig"),
        ("utf-16", "utf-16"),
        ("EUC-JP", "euc_jp"),
    ],
)
def test_encodings(tmp_path, declared, encoding):
    plain = Model().imported(tmp_path).table
    text = (
        Model()
        .text()
        .replace("utf-8", declared)
        .replace('"600"', '" ６００ "')
        .replace("\n", "\r\n")
    )
    (tmp_path / "model.stb").write_bytes(text.encode(encoding))
    assert unremarked(import_model(tmp_path / "model.stb").table) == unremarked(plain)


def test_the_command_takes_loads_from_options_and_replaces_nothing(tmp_path):
    file, out = Model().write(tmp_path), tmp_path / "出力 先" / "study.toml"
    result = rcsweep("import", file, "--out", out, "--use", "shop", "--finish", 1.5, "--lang", "ja")
    assert (result.exit_code, '"shop"、仕上荷重は 1.5' in result.stdout) == (0, True)
    assert "finish = 1.5  # 仮定値" in (text := out.read_text(encoding="utf-8"))
    assert {(slab.live, slab.finish) for slab in sweep.load(out).slab} == {
        ("shop", 1.5),
        ("school-roof", 2),
    }
    for arguments in ((), ("--force", "--finish", "nan"), ("--force", "--use", "spa")):
        assert rcsweep("import", file, "--out", out, *arguments).exit_code == 2
    assert rcsweep("import", file, "--out", file, "--force").exit_code == 2
    assert (out.read_text(encoding="utf-8"), file.read_text(encoding="utf-8")) == (
        text,
        Model().text(),
    )


@pytest.mark.parametrize(
    ("name", "columns", "girders"),
    [("ss7-two-storey-v2.0.1.stb", 17, 34), ("three-storey-v1.3.stb", 72, 152)],
)
def test_the_real_files_keep_their_members(tmp_path, name, columns, girders):
    out = tmp_path / "study.toml"
    members = strict_json(rcsweep("import", shared(name), "--out", out, "--json").stdout)["members"]
    checked = strict_json(rcsweep("check", out, "--json").stdout)
    assert (members["column"], members["girder"]) == (columns, girders)
    assert (len(checked["columns"]), len(checked["girders"])) == (columns, girders)


@pytest.mark.parametrize("name", ["ss7-two-storey-v2.0.1.stb", "three-storey-v1.3.stb"])
@pytest.mark.thorough
def test_the_real_files_optimise_at_once(tmp_path, name):
    study, run = tmp_path / "study.toml", tmp_path / "run"
    rcsweep("import", shared(name), "--out", study)
    quickly = "--method", "hand", "--trials", 1, "--jobs", 1, "--no-fronts"
    assert rcsweep("optimize", study, *quickly, "--out", run).exit_code == 0
    assert rcsweep("check", run / "best.toml").exit_code == 0


def test_the_real_steel_frame_is_refused(tmp_path):
    result = rcsweep("import", shared("steel-shift-jis-v2.0.2.stb"), "--out", tmp_path / "s.toml")
    assert result.exit_code == 2
    assert (
        "not an RC frame, since these columns are steel or composite: 1C2 (id 1)" in result.stderr
    )


def furnished():
    model = Model()
    model.add("Beam", (3000, 0, 3600), (3000, 5000, 3600), id_section=2)
    model.add("Girder", (0, 0, 3600), (0, -1500, 3600), id_section=2)
    model.slab((0, 6000), (-1500, 0), 3600, kind_slab="CANTI")
    model.wall((0, 0), (6000, 0))
    model.wall((0, 5000), (6000, 5000), (3600, 4600))
    return model.text()


def mutated(text, chance):
    """One to three attributes changed or removed, or lines dropped or doubled."""
    strange = [
        "",
        "0",
        "-1",
        "1",
        "2",
        "700",
        "3000",
        "1e9",
        "NaN",
        "9" * 400,
        "壁",
        "S",
        "a:b/c",
        "PIN",
    ]
    for _ in range(chance.randint(1, 3)):
        values, lines = list(re.finditer(r'(?<==")[^"]*', text)), text.split("\n")
        if (kind := chance.random()) < 0.8:
            old = chance.choice(values)
            new = chance.choice(strange) if kind < 0.5 else chance.choice(values)[0]
            text = text[: old.start()] + new + text[old.end() :]
        else:
            index = chance.randrange(len(lines))
            text = "\n".join(
                [*lines[:index], lines[index] * 2 * (kind < 0.85), *lines[index + 1 :]]
            )
    return text


def imports_and_survives(file):
    try:
        text = import_model(file).toml()
    except sweep.StudyError as error:
        assert all(problem.cause and problem.remedy for problem in error.problems)
        return False
    file.with_suffix(".toml").write_text(text, encoding="utf-8")
    sweep.load(file.with_suffix(".toml"))
    return survives(file.with_suffix(".toml"))


@pytest.mark.parametrize("name", ["version-1.stb", "version-2.1.stb", None])
@pytest.mark.thorough
def test_mutated_files(tmp_path, name):
    text = Path(__file__).with_name(name).read_text(encoding="utf-8") if name else furnished()
    chance, analysed = random.Random(1), 0
    for number in range(35):
        (file := tmp_path / f"{number}.stb").write_text(mutated(text, chance), encoding="utf-8")
        analysed += imports_and_survives(file)
    assert 0 < analysed < 35
