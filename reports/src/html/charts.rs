//! The geometry of the charts.

use crate::{grouped, percent};

/// One bar: its label, its length, its place along the other axis, and its value in words.
pub struct Bar {
    pub label: String,
    pub length: u32,
    pub offset: usize,
    pub value: String,
}

pub const COLUMN_WIDTH: usize = 26;
pub const ROW_HEIGHT: usize = 16;

fn scaled(value: f64, most: f64, full: u32) -> u32 {
    // Rounded up, so that a rare bucket is not drawn as an empty one.
    (value / most.max(f64::MIN_POSITIVE) * f64::from(full)).ceil() as u32
}

/// Columns for counts by number of binary digits, each labelled with its least value.
pub fn histogram(buckets: &[u64]) -> Vec<Bar> {
    let (most, total) = (buckets.iter().copied().max().unwrap_or(0), buckets.iter().sum());
    let used = buckets.iter().enumerate().take(64).skip_while(|(_, count)| **count == 0);
    let column = |(place, (digits, &count)): (usize, (usize, &u64))| Bar {
        label: match (1u64 << digits) >> 1 {
            least @ ..1024 => least.to_string(),
            least => format!("{}k", least / 1024),
        },
        length: scaled(count as f64, most as f64, 60),
        offset: place * COLUMN_WIDTH,
        value: percent(count, total),
    };
    used.enumerate().map(column).collect()
}

/// Rows for parts of their own wholes.
pub fn shares<'l>(parts: impl IntoIterator<Item = (&'l str, u64, u64)>) -> Vec<Bar> {
    let row = |(place, (label, part, whole)): (usize, (&str, u64, u64))| Bar {
        label: label.into(),
        length: scaled(part as f64, whole as f64, 110),
        offset: place * ROW_HEIGHT,
        value: percent(part, whole),
    };
    parts.into_iter().filter(|part| part.2 > 0).enumerate().map(row).collect()
}

/// Rows for counts, on a logarithmic scale that ends at `most`.
pub fn logarithmic(counts: &[(&str, u64)], most: u64) -> Vec<Bar> {
    let row = |(place, &(label, count)): (usize, &(&str, u64))| Bar {
        label: label.into(),
        length: scaled((count as f64).ln_1p(), (most as f64).ln_1p(), 80),
        offset: place * ROW_HEIGHT,
        value: grouped(count),
    };
    counts.iter().enumerate().map(row).collect()
}
