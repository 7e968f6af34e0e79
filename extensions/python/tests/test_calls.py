import subprocess
import sys

import numpy as np
import pytest
import scipy.sparse

import superiorize


def launch(*words, cwd):
    subprocess.run([sys.executable, "-m", "superiorize", *words], cwd=cwd, check=True, capture_output=True)


def test_keywords_are_the_flags(scan, tmp_path):
    np.save(tmp_path / "stack.npy", np.stack([scan.sinogram, 2 * scan.sinogram, 3 * scan.sinogram], axis=1))
    launch(*"reconstruct stack.npy --angles-deg 0:180 --size 30x28 --bounds 0: --views 1::2 --out out".split(),
           cwd=tmp_path)
    settings = dict(angles_deg=np.arange(32) * 5.625, size=(30, 28), bounds=(0, None), views=slice(1, None, 2))

    for data in np.load(tmp_path / "stack.npy"), tmp_path / "stack.npy":
        result = superiorize.reconstruct(data, **settings)

        assert np.array_equal(result.x, np.load(tmp_path / "out/result.npy"))
    table = np.genfromtxt(tmp_path / "out/tasks/slice-00002/curve.csv", delimiter=",", names=True)
    assert set(result.curve) == set(table.dtype.names)
    assert np.array_equal(result.curve["proximity"][2], table["proximity"])


def test_arrays_give_shifts_and_weights(scan, run):
    moves = np.arange(32) % 3 - 1
    steady = np.pad(scan.sinogram, ((0, 0), (4, 4)))  # So that the rays which a shift adds or loses miss the image.
    moved = np.stack([np.roll(view, move) for view, move in zip(steady, moves)])
    settings = {**scan.settings, "center": scan.settings["center"] + 4, "iterations": 3, "operator": "sirt",
                "perturbation": "none"}

    followed = superiorize.reconstruct(moved, shifts=moves, **settings)

    np.testing.assert_allclose(followed.x, superiorize.reconstruct(steady, **settings).x, atol=1e-4)

    weights = np.full_like(scan.sinogram, 1e4)
    weights[5] = 0
    nudged = scan.sinogram + 1e-3 * (weights == 0)
    again = superiorize.reconstruct(nudged, **{**scan.settings, "iterations": 3, "weights": weights})
    assert np.array_equal(again.x, run(weights=weights).x)


def test_a_cone_in_slabs_comes_back_whole():
    cone = superiorize.simulate(geometry="cone-flat", size=12, view_count=12)
    settings = {**cone.settings, "initial": "fbp", "iterations": 0}

    slabs = superiorize.reconstruct(cone.sinogram, slabs=3, **settings)

    np.testing.assert_allclose(slabs.x, superiorize.reconstruct(cone.sinogram, **settings).x, atol=1e-5)
    assert slabs.settings["slabs"] == 3 and slabs.curve["proximity"].shape == (3, 1)


def test_settings_repeat_a_run(scan, run, variation):
    first = run(target=superiorize.Terms(variation), truth=scan.phantom, initial=scan.phantom / 2, bounds=(0, 1))

    again = superiorize.reconstruct(scan.sinogram, **first.settings)

    assert np.array_equal(again.x, first.x)
    assert first.settings["size"] == 24 and first.settings["perturbation"].startswith("secant:steps=20")
    assert first.curve["distance"][-1] == pytest.approx(np.linalg.norm(first.x - scan.phantom))


@pytest.mark.parametrize("kind", [np.array, list, scipy.sparse.csr_matrix, scipy.sparse.coo_array])
def test_solve_is_kaczmarz(kind):
    result = superiorize.solve(kind([[1, 1, 0], [0, 1, 1]]), [3, 3], iterations=1)

    # By hand: (1.5, 1.5, 0), and then 0.75 more on the last two.
    assert result.x.tolist() == [1.5, 2.25, 0.75]
    assert result.curve["proximity"].tolist() == [18 ** 0.5, 0.75]


def test_repeated_and_unsorted_entries_are_added_in_a_copy():
    matrix = scipy.sparse.csr_matrix(([1.0, 0.5, 0.5], [1, 0, 0], [0, 3]), shape=(1, 2))

    assert superiorize.solve(matrix, lower=2, iterations=1).x.tolist() == [1, 1]
    assert matrix.indices.tolist() == [1, 0, 0]


def test_any_layout_and_type_of_array(scan):
    whole = np.round(1000 * scan.sinogram)
    settings = {**scan.settings, "iterations": 2}
    expected = superiorize.reconstruct(whole, **settings).x

    for data in np.asfortranarray(whole), whole.astype(">f4"), np.repeat(whole, 2, axis=1)[:, ::2], whole.tolist():
        assert np.array_equal(superiorize.reconstruct(data, **settings).x, expected)


def test_a_large_array_goes_in_pieces():
    row = np.arange(2_500_000, dtype=np.int32)[None, ::-1] % 7

    x = superiorize.solve(row, [1], iterations=1).x

    np.testing.assert_allclose(x, row[0] / np.sum(row.astype(float) ** 2), rtol=1e-12)


def test_a_cone_gives_a_volume():
    cone = superiorize.simulate(geometry="cone-flat", size=16, view_count=24)
    settings = dict(cone.settings, perturbation="secant", iterations=2, precision="double")
    own = superiorize.Terms(np.square, reach=0)

    result = superiorize.reconstruct(cone.sinogram, **settings, target=own)

    assert result.x.shape == (16, 16, 16) and result.curve["target"].shape == (3,)
    built_in = superiorize.reconstruct(cone.sinogram, **settings, target="squared-norm")
    np.testing.assert_allclose(result.x, built_in.x, atol=1e-9)


def test_components_can_name_arrays(scan, run):
    result = run(target="prior:image=@old", arrays={"old": scan.phantom})

    assert result.curve["target"][0] == pytest.approx(np.sum(scan.phantom ** 2))
    assert np.array_equal(superiorize.reconstruct(scan.sinogram, **result.settings).x, result.x)


def test_files_are_relative_to_the_present_directory(scan, run, tmp_path, monkeypatch):
    run()
    monkeypatch.chdir(tmp_path)
    np.save("truth.npy", scan.phantom)

    assert run(truth="truth.npy").curve["distance"][0] == pytest.approx(np.linalg.norm(scan.phantom))


@pytest.mark.parametrize("settings, said", [
    (dict(iteration=3), "iterations"),
    (dict(iterations=2.5), "2.5"),
    (dict(bounds=(1, 0)), "lower one first"),
    (dict(size=np.zeros((2, 2))), "size takes no array"),
    (dict(operator={"art": 1}), "operator cannot be"),
    (dict(operator="art\0x"), "operator cannot be"),
    (dict(angles_deg=[0, 1, 2]), "3 angles"),
    (dict(truth=np.zeros((24, 24), complex)), "complex"),
    (dict(target="formula:term=abs(x"), "never closed"),
    (dict(target="python"), "names no function"),
    (dict(arrays={"a b": [1.0]}), "cannot be called"),
    (dict(save_as="tif"), "run folder"),
])
def test_refusals_are_value_errors_and_cost_no_restart(run, settings, said):
    run()
    kept = list(superiorize._engine._idle)

    with pytest.raises(ValueError, match=said):
        run(**settings)

    assert run().x.shape == (24, 24)
    assert superiorize._engine._idle == kept


def test_warnings_point_at_the_caller(scan):
    with pytest.warns(superiorize.DataWarning, match="0:180") as raised:
        result = superiorize.reconstruct(scan.sinogram, iterations=5)

    assert raised[0].filename == __file__
    assert result.warnings == [str(each.message) for each in raised]


def test_progress_shows_in_a_notebook_and_not_in_a_log(run, capsys, monkeypatch):
    run()
    assert capsys.readouterr() == ("", "")

    run(progress=True)
    assert "Iterating: 3/3" in capsys.readouterr().err

    monkeypatch.setitem(sys.modules, "ipykernel", sys)
    run()
    assert "\rIterating [" in capsys.readouterr().out
