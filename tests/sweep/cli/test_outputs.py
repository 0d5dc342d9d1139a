from pathlib import Path

from sweep.cli.outputs import Output


def test_the_answers_of_two_runs_do_not_share_an_output_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sources = ("runs/a-optimize/best.toml", "runs/b-optimize/best.toml", "c.toml")
    folders = [Output("sensitivity", Path(s), None, ".json").paths[0].parent.name for s in sources]
    assert folders == ["a-optimize-sensitivity", "b-optimize-sensitivity", "c-sensitivity"]
