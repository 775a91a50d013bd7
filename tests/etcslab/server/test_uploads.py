import os

import pytest

from etcslab.cases.packing import pack
from etcslab.server import case_reader_process, limits
from etcslab.server.uploads import Uploads
from labcore.files.mistakes import Mistake
from tests.shared_lab import QUICK


@pytest.fixture
def uploads(tmp_path):
    (tmp_path / "other.yaml").write_text("format: 1\n")
    return Uploads(tmp_path / "uploads", set)


def add(uploads, files):
    encoded = [(name, text.encode()) for name, text in files.items()]
    return str(
        uploads.folder_of(uploads.add(encoded, lambda folder: case_reader_process.examine(str(folder), "")))
    )


@pytest.mark.parametrize(
    "files",
    [
        {},
        {"../a.yaml": QUICK},
        {"a/../../a.yaml": QUICK},
        {"./a.yaml": QUICK},
        {"": QUICK},
        {"a\0": QUICK},
        {"a" * 201: QUICK},
        {"a": QUICK, "a/b": QUICK},
        {"a": "#" * (limits.MAX_UPLOAD_BYTES + 1)},
        {str(number): "" for number in range(limits.MAX_UPLOAD_FILES + 1)},
    ],
)
def test_unfit_names_and_sizes_are_refused_before_anything_is_written(uploads, tmp_path, files):
    with pytest.raises(limits.RefusalError):
        add(uploads, files)
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["other.yaml", "uploads"]


def test_an_absolute_name_is_refused(uploads, tmp_path):
    with pytest.raises(limits.RefusalError):
        add(uploads, {str(tmp_path / "a.yaml"): QUICK})


@pytest.mark.parametrize(
    "written", ["../../other.yaml", "{}/other.yaml", "x/../../../other.yaml", "absent.yaml"]
)
@pytest.mark.parametrize("nested", [False, True])
def test_an_include_cannot_leave_its_upload_or_tell_what_lies_outside(uploads, tmp_path, written, nested):
    line = f"INCLUDE: ['{written.format(tmp_path)}']\n"
    inner = {"a.yaml": f"{QUICK}include: [b.yaml]", "b.yaml": f"format: 1\n{line}"}
    with pytest.raises(Mistake, match="is not among the uploaded files"):
        add(uploads, inner if nested else {"a.yaml": QUICK + line})
    assert not list((tmp_path / "uploads").iterdir())


def test_a_selector_is_never_a_path_of_the_server(uploads, tmp_path, monkeypatch):
    folder = add(uploads, {"a.yaml": QUICK})
    (tmp_path / "own.yaml").write_text(QUICK)
    monkeypatch.chdir(tmp_path)
    for selector in ("own.yaml", ".", str(tmp_path / "own.yaml"), "../../own.yaml"):
        with pytest.raises(Mistake, match="no case, file or folder matches"):
            case_reader_process.plan(folder, {"cases": [selector]})


def test_an_uploaded_case_replaces_the_bundled_one_of_its_id(uploads):
    folder = add(uploads, {"mine.yaml": QUICK.replace("trial", "074-2/8b.1", 1)})
    cases = case_reader_process.plan(folder, {"cases": ["074-2/8*"]})["run"]["request"]["cases"]
    assert cases == ["074-2/8a.1", "074-2/8a.2", f"{folder}/mine.yaml"]


def test_the_least_used_upload_makes_room_unless_a_run_needs_it(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UPLOADS", 3)
    ids = []
    uploads = Uploads(tmp_path, lambda: ids[:1])
    for number in range(4):
        ids.append(uploads.add([("a", bytes([number]))], lambda folder: None))
        os.utime(tmp_path / ids[-1], (number, number))
    assert {path.name for path in tmp_path.iterdir()} == {ids[0], ids[2], ids[3]}


def test_a_client_packs_a_folder_with_what_it_includes(uploads, tmp_path, monkeypatch):
    (tmp_path / "cases").mkdir()
    (tmp_path / "cases" / "a.yaml").write_text(f"{QUICK}include: [../other.yaml]")
    (tmp_path / "cases" / "lab.yaml").write_text("format: 1\nname: Private\n")
    monkeypatch.chdir(tmp_path / "cases")
    selectors, files = pack(["074-2/8*", tmp_path / "cases"])
    assert (selectors, sorted(files)) == (["074-2/8*", "cases/a.yaml"], ["cases/a.yaml", "other.yaml"])
    folder = add(uploads, {name: content.decode() for name, content in files.items()})
    assert case_reader_process.plan(folder, {"cases": selectors})["run"]["planned"] == 4


def test_an_upload_that_aliases_blow_up_is_refused_and_not_kept(uploads, tmp_path, shared):
    with pytest.raises(Mistake, match=r"limit of .* characters"):
        add(uploads, {"case.yaml": shared("failing/files/alias-text.yaml").read_text()})
    assert not list((tmp_path / "uploads").iterdir())


@pytest.mark.parametrize("beside", ["format: 1\n", QUICK.replace("trial", "other")])
def test_no_uploaded_file_can_name_a_command(uploads, tmp_path, beside):
    build = f"stm: {{equipment: real, build: {{command: [touch, '{tmp_path}/ran'], interfaces: [link]}}}}\n"
    with pytest.raises(Mistake, match=r"lab\.yaml:\d+: .*unknown key"):
        add(uploads, {"a.yaml": QUICK, "lab.yaml": beside + build})
    assert not (tmp_path / "ran").exists()
