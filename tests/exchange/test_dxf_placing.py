"""Turning, cropping, stacking and revising a drawing."""

import numpy as np
import pytest
import shapely
from msgspec.structs import replace

import builders
from prumada.drafting.snapping import SnapTargets, snap
from prumada.exchange.dxf_import.cropping import crop_box, cropped
from prumada.exchange.dxf_import.revision import revise
from prumada.exchange.dxf_import.stacking import laid_under, matching_origin, squaring_rotation
from prumada.findings import InputError
from prumada.model.project_file import load_project, save_project
from prumada.model.underlay import Label, Underlay, UnderlayLayer, pack_segments, unpack_segments, validate_underlays


def layer(segments, name="walls", **fields):
    return UnderlayLayer(name, lines=pack_segments(np.array(segments, dtype=float)), **fields)


def drawing(*layers, metres_per_unit=1.0, **fields):
    return Underlay("plan.dxf", metres_per_unit, layers=layers, **fields)


def seen(underlay):
    return underlay.to_plan(unpack_segments(underlay.layers[0].lines))


def scattered(count, seed=1):
    return np.random.default_rng(seed).uniform(0, 10, (count, 2, 2))


def test_a_drawing_turns_anticlockwise_about_its_origin_and_snaps_there():
    underlay = drawing(layer([[(100, 50), (400, 50)]]), metres_per_unit=0.01, origin=(100, 50), rotation_deg=90)
    assert seen(underlay).tolist() == [[[0, 0], [0, 3]]]
    assert underlay.to_drawing((-1, 3)) == (400, 150)
    assert snap([SnapTargets.of_underlay(underlay)], (0.03, 2.96), 0.1).point == (0, 3)


@pytest.mark.parametrize(("end", "rotation_deg"), [((3**0.5, 1), -20), ((-(3**0.5), -1), -20), ((1, 3**0.5), 40)])
def test_a_wall_is_turned_onto_the_nearer_axis(end, rotation_deg):
    assert squaring_rotation(drawing(rotation_deg=10), (0, 0), end) == rotation_deg


@pytest.mark.parametrize("rotation_deg", [0, 33, -90])
def test_a_crop_keeps_what_shapely_finds_inside_the_box(rotation_deg):
    whole = drawing(layer(scattered(300)), origin=(5, 5), rotation_deg=rotation_deg)
    cut = cropped(replace(whole, crop=crop_box(whole, (2, -1), (-3, 2))))
    validate_underlays([cut])
    expected = shapely.intersection(shapely.linestrings(seen(whole)), shapely.box(-3, -1, 2, 2))
    assert seen(cut).reshape(-1, 2) == pytest.approx(shapely.get_coordinates(expected))


def test_a_crop_drops_outer_labels_and_emptied_layers_but_remembers_hidden_ones():
    labels = Label("in", (1, 1), 0.2), Label("out", (9, 1), 0.2)
    far = [[(8, 0), (9, 0)]]
    whole = drawing(layer([[(0, 1), (9, 1)]], labels=labels), layer(far, "far"), layer(far, "off", visible=False))
    cut = cropped(replace(whole, crop=crop_box(whole, (0, 0), (4, 4))))
    assert [(each.name, each.labels) for each in cut.layers] == [("walls", labels[:1]), ("off", ())]


def test_a_storey_is_matched_to_another_by_the_lines_they_share():
    shared = scattered(30)
    below = drawing(layer([*shared, *scattered(20, seed=2)]), origin=(1, 2))
    moved = 100 * (np.concatenate([shared[:, ::-1], scattered(20, seed=3)]) + np.array([25.3, -4]))
    assert matching_origin(drawing(layer(moved), metres_per_unit=0.01), below) == pytest.approx((2630, -200))
    assert matching_origin(drawing(layer(scattered(50, seed=4))), below) is None


def test_a_storey_that_fits_in_two_places_is_not_matched():
    storey = scattered(30)
    assert matching_origin(drawing(layer([*storey, *(storey + 20)])), drawing(layer(storey))) is None


def test_a_revision_counts_what_moved_and_not_what_was_only_redrawn():
    old = drawing(
        layer([[(0, 0), (5, 0)], [(0, 1), (5, 1)], [(0, 2), (5, 2)]]), layer(scattered(3), "x", visible=False)
    )
    new = drawing(layer([[(5, 0.0002), (0, 0)], [(0, 1.01), (5, 1.01)], [(0, 2), (5, 2)]]), layer(scattered(5), "X"))
    revision = revise(old, new)
    assert (revision.added.tolist(), revision.removed.tolist()) == ([[[0, 1.01], [5, 1.01]]], [[[0, 1], [5, 1]]])
    assert revision.unchanged == 2


def test_a_revision_of_a_drawing_with_every_layer_hidden_has_nothing_to_show():
    revision = revise(drawing(layer(scattered(3), visible=False)), drawing(layer(scattered(4))))
    assert (len(revision.added), len(revision.removed)) == (0, 0)


def test_a_revision_that_left_the_crop_is_refused():
    old = drawing(layer(scattered(5)), crop=((0, 0), (10, 0), (10, 10), (0, 10)))
    with pytest.raises(InputError, match="nothing in the region"):
        revise(old, drawing(layer(scattered(5) + 50)))


def test_the_placement_survives_saving(tmp_path):
    underlay = drawing(layer(scattered(5)), rotation_deg=12.5, crop=((0, 0), (9, 0), (9, 9), (0, 9)), source="abc")
    project = builders.grid_building()
    save_project(laid_under(project, underlay, [project.plans[0].name]), tmp_path / "a.prumada")
    assert load_project(tmp_path / "a.prumada").underlays == (underlay,)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("rotation_deg", float("nan")),
        ("origin", (float("inf"), 0)),
        ("crop", ()),
        ("crop", ((0, 0), (0, 1), (1, 1), (1, 0))),
        ("crop", ((0, 0), (1, 0), (2, 0), (3, 0))),
    ],
)
def test_an_impossible_placement_is_named(key, value):
    with pytest.raises(InputError, match=key):
        validate_underlays([drawing(**{key: value})])
