use super::{
    clip::{Area, UNSEEN, cut_into_dashes, fit_dashes, thinned},
    *,
};
use crate::math::Interval;

fn axis(lower: f64, upper: f64) -> Axis {
    Axis::new(Interval::new(lower, upper), "x")
}

fn tick_labels(axis: Axis) -> Vec<String> {
    let frame = Frame::new(&Plot::new(axis.clone(), axis), Area::sized(400.0, 300.0), 1.0);
    frame.x_ticks.into_iter().map(|(_, label)| label).collect()
}

#[test]
fn ticks_are_legible_at_any_magnitude() {
    assert_eq!(tick_labels(axis(-0.1, 0.3)), ["−0.1", "0.0", "0.1", "0.2", "0.3"]);
    assert_eq!(tick_labels(axis(999_995.0, 1_000_005.0)), ["999995", "1000000", "1000005"]);
    assert_eq!(tick_labels(axis(0.0, 3e-9)), ["0", "1×10⁻⁹", "2×10⁻⁹", "3×10⁻⁹"]);
    assert_eq!(tick_labels(axis(0.0, 45.0).step(22.5)), ["0.0", "22.5", "45.0"]);
}

#[test]
fn every_range_gets_distinct_ticks() {
    let ends = [0.0, 5e-324, 1e-200, -3e-7, 1.0, 1.0 + 1e-12, 7e5, 1e299, f64::INFINITY, f64::NAN];
    for (lower, upper) in ends.into_iter().flat_map(|lower| ends.map(|upper| (lower, upper))) {
        let labels = tick_labels(axis(lower, upper));
        assert!((2..=14).contains(&labels.len()), "{lower} to {upper}: {labels:?}");
        assert!(labels.windows(2).all(|pair| pair[0] != pair[1]), "{labels:?}");
    }
}

#[test]
fn pointer_inverts_the_drawing_and_circles_are_round() {
    let mut plot = Plot::new(axis(2.0, -2.0), axis(10.0, 12.0));
    let frame = Frame::new(plot.equal_aspect(), Area::sized(900.0, 300.0), 1.5);
    let (x, y) = frame.to_data(frame.to_screen((0.5, 11.25)));
    assert!((x - 0.5).abs() < 1e-12 && (y - 11.25).abs() < 1e-12);
    assert!((frame.inner.x.width() - 2.0 * frame.inner.y.width()).abs() <= 2.0);
    assert_eq!(frame.to_data((-50.0, -50.0)), (2.0, 12.0));
}

#[test]
fn lines_are_cut_at_the_edge_and_broken_at_gaps() {
    let line = [(-10.0, 0.0), (10.0, 8.0), (f64::NAN, 1.0), (2.0, 2.0), (2.0, 18.0)];
    assert_eq!(
        Area::sized(10.0, 10.0).clip_line(&line),
        [[(0.0, 4.0), (10.0, 8.0)], [(2.0, 2.0), (2.0, 10.0)]]
    );
}

#[test]
fn polygon_around_the_area_is_cut_to_it() {
    let corners = Area::sized(2.0, 2.0).clip_polygon(vec![(-8.0, -4.0), (8.0, -4.0), (0.0, 28.0)]);
    let edges = corners.iter().zip(corners.iter().cycle().skip(1));
    let area: f64 = edges.map(|(from, to)| 0.5 * (from.0 * to.1 - to.0 * from.1)).sum();
    assert!((area - 4.0).abs() < 1e-12);
}

#[test]
fn thinning_keeps_spikes_and_strays_unseen() {
    let comb = [(0.0, 0.0), (1.0, 0.0), (1.0, 4.0), (1.0, 0.0), (9.0, 0.0), (5.0, 0.0), (0.0, 0.0)];
    assert_eq!(thinned(&comb), [&comb[..5], &comb[6..]].concat());
    assert_eq!(thinned(&[]), []);

    // A chord of a circle passes furthest from it at its middle.
    let on_circle = |turn: f64| (100.0 * turn.cos(), 100.0 * turn.sin());
    let circle: Vec<_> =
        Interval::new(0.0, std::f64::consts::TAU).grid(1024).map(on_circle).collect();
    let kept = thinned(&circle);
    assert!(kept.len() < 150 && kept.last() == circle.last());
    for chord in kept.windows(2) {
        let middle = (chord[0].0 + chord[1].0).hypot(chord[0].1 + chord[1].1) / 2.0;
        assert!(100.0 - middle <= UNSEEN);
    }
}

#[test]
fn dashed_line_reaches_both_its_ends() {
    assert_eq!(fit_dashes(&[(0.0, 0.0), (3.0, 0.0)], 7.0, 4.0), None);
    for length in [17.0, 40.0, 123.4] {
        let (line, mut pieces) = ([(0.0, 0.0), (1.0, 0.0), (length, 0.0)], Vec::new());
        cut_into_dashes(&line, fit_dashes(&line, 7.0, 4.0).unwrap(), &mut |piece| {
            pieces.push((piece[0].0, piece[piece.len() - 1].0));
        });
        assert_eq!((pieces[0].0, pieces[pieces.len() - 1].1), (0.0, length));
        assert!(pieces.len() > 1);
    }
}

#[test]
fn label_changes_sides_at_the_edge_and_avoids_others() {
    let (within, label) =
        (Area::sized(200.0, 100.0), Label::new((0.0, 0.0), "observed", Anchor::Right));
    let (first, side) = label.place((195.0, 0.0), 1.0, within, &[]);
    assert!(side < 0.0 && first.x.upper < 195.0 && first.y.lower >= 0.0);
    assert!(!label.place((195.0, 0.0), 1.0, within, &[first]).0.overlaps(first));
}

#[test]
fn named_curves_are_read_off() {
    let mut plot = Plot::new(axis(0.0, 10.0), axis(0.0, 100.0));
    plot.line([(0.0, 0.0), (10.0, 50.0)], Ink::Bayes.named("ends"))
        .probe("ends", [(0.0, 10.0), (10.0, 100.0)])
        .line([(5.0, 0.0), (10.0, 1.0)], Ink::Main.named("elsewhere"));
    let expected = [("x".into(), "2.00".into()), ("ends".into(), "10.0 to 28.0".into())];
    assert_eq!(read_out::at(&plot, (2.0, 0.0)), expected);
}

#[test]
fn svg_has_title_and_legend_and_keeps_text_as_text() {
    let mut plot = Plot::new(axis(0.0, 1.0), axis(0.0, 1.0));
    plot.line([(0.0, 0.0), (1.0, 1.0), (f64::NAN, 0.0)], Ink::Bayes.named("<script>\u{1}"));
    let svg = export::svg(&plot, "A & B");
    assert!(
        svg.starts_with(r#"<svg width="640" height="480""#) && svg.trim_end().ends_with("</svg>")
    );
    assert!(svg.contains("A &amp; B") && svg.contains("&lt;script&gt;\n"));
    assert_eq!(svg.matches("#0072B2").count(), 2, "the curve and its swatch");
}

#[test]
fn inks_have_the_contrast_that_wcag_asks_for() {
    let luminance = |colour: u32| {
        let linear = |byte: u8| ((f64::from(byte) / 255.0 + 0.055) / 1.055).powf(2.4);
        let [_, red, green, blue] = colour.to_be_bytes();
        0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue) + 0.05
    };
    for theme in [Theme::Light, Theme::Dark] {
        let card = luminance(theme.mark(Ink::Card));
        let contrast = |colour| (luminance(colour) / card).max(card / luminance(colour));
        for ink in
            [Ink::Bayes, Ink::Frequentist, Ink::Main, Ink::Muted].into_iter().chain(Ink::SERIES)
        {
            assert!(contrast(theme.mark(ink)) >= 3.0, "{ink:?} as a mark, {theme:?}");
            assert!(contrast(theme.text(ink)) >= 4.5, "{ink:?} as text, {theme:?}");
        }
    }
}
