from xml.etree import ElementTree

from desk.evaluation.figures import AtThreshold, Band, Share
from desk.evaluation.plot import automation_plot
from desk.evaluation.reliability import reliability_plot

SVG = "{http://www.w3.org/2000/svg}"


def at(threshold, automatic, wrong):
    return AtThreshold(
        threshold=threshold, automatic=Share(count=automatic, of=100), wrong_decisions=Share(count=wrong, of=automatic)
    )


def plot(*sweep):
    return ElementTree.fromstring(automation_plot(sweep, lambda english, russian: english))


def test_a_stricter_threshold_lies_lower_and_to_the_left():
    closed, strict, lax = plot(at(0.5, 90, 9), at(0.9, 60, 1), at(0.99, 0, 0)).iter(f"{SVG}circle")
    assert float(lax.get("cx")) > float(strict.get("cx")) > float(closed.get("cx"))
    assert float(lax.get("cy")) < float(strict.get("cy")) < float(closed.get("cy"))


def test_thresholds_with_the_same_figures_share_a_point():
    picture = plot(at(0.5, 90, 0), at(0.7, 90, 0), at(0.9, 90, 0))
    assert len(list(picture.iter(f"{SVG}circle"))) == 1
    assert "0.5–0.9" in [text.text for text in picture.iter(f"{SVG}text")]


def test_a_band_that_is_too_sure_lies_below_one_that_means_what_it_says():
    bands = [Band(low=0.9, high=1, mean_confidence=0.95, right=Share(count=right, of=100)) for right in (95, 70, 100)]
    picture = ElementTree.fromstring(reliability_plot([Band(low=0, high=0.9), *bands], lambda english, _: english))
    honest, too_sure, modest = (float(point.get("cy")) for point in picture.iter(f"{SVG}circle"))
    assert modest < honest < too_sure
