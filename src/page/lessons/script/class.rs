//! The class experiment. Its two sides share a name in links, and their steps tell them apart.

use crate::page::key::PageKey;
use crate::page::lessons::exhibit::Exhibit::{Class, Seat};
use crate::page::lessons::exhibit::{OfClass, OfSeat};
use crate::page::lessons::lesson::{Lesson, Path, step};
use crate::simulation::class::Round;

pub(super) const CLASS: Lesson = Lesson {
    path: Path::Class,
    name: "class",
    file: "class",
    title: "Class experiment",
    predictions: &[],
    steps: &[
        step("start", Class(OfClass::Start)).starts("Join").headed("The class is the experiment"),
        step("join", Class(OfClass::Code)).headed("Join the class"),
        step("measure", Class(OfClass::Hidden(Round::OneSource)))
            .starts("Round one")
            .headed("Round one: one hidden source"),
        step("truth", Class(OfClass::Truth)).headed("Round one: hands up"),
        step("hits", Class(OfClass::Seats(Round::OneSource))).headed("Round one: who hit?"),
        step("classes", Class(OfClass::Classes(Round::OneSource))).headed("Were we lucky?"),
        step("same", Class(OfClass::Hidden(Round::OneResult)))
            .starts("Round two")
            .headed("Round two: one result, many sources"),
        step("truths", Class(OfClass::Seats(Round::OneResult))).headed("Round two: who hit?"),
        step("more_classes", Class(OfClass::Classes(Round::OneResult))).headed("Were we lucky?"),
        step("strips", Class(OfClass::Strips))
            .starts("Both")
            .headed("You were the two strips")
            .offers(&[PageKey::Band]),
    ],
};

pub(super) const SEAT: Lesson = Lesson {
    path: Path::Seat,
    name: "class",
    file: "seat",
    title: "Class experiment",
    predictions: &[],
    steps: &[
        step("seat", Seat(OfSeat::Form)).headed("Take your seat"),
        step("my_result", Seat(OfSeat::Hidden(Round::OneSource))).headed("Round one"),
        step("my_source", Seat(OfSeat::Hidden(Round::OneResult))).headed("Round two"),
        step("my_truth", Seat(OfSeat::Truth)).headed("Round two: your truth"),
    ],
};
