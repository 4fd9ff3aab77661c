//! Schnorr and Euchner's block reduction, on a window that is LLL-reduced.

use std::ops::Range;

use super::Stop;
use super::float::nearest;
use super::window::{FINE, Window};
use crate::run::Run;

/// A vector replaces the first of its block if its squared length is less by this factor.
const GAIN: f64 = 0.99;
/// Block sizes rise in steps of this, since small blocks make the search in large ones cheap.
const STEP: usize = 6;
/// The most tours at one block size; later ones gain little.
const TOURS: usize = 16;
/// The clock is read once in this many steps of a search.
const TICK_INTERVAL: usize = 1 << 16;

/// Runs tours of BKZ with blocks of up to `block` rows.
pub(super) fn improve(window: &mut Window, block: usize, run: &Run) -> Result<(), Stop> {
    let n = window.heights.len();
    for size in (3..block.min(n) + 1).rev().step_by(STEP).rev() {
        for _ in 0..TOURS {
            let mut changed = false;
            for start in 0..n - 1 {
                let block = start..n.min(start + size);
                if let Some(coordinates) = shortest(window, block.clone(), run)? {
                    insert(window, start, coordinates);
                    window.lll(start..n, FINE, run)?;
                    changed = true;
                }
            }
            if !changed {
                break;
            }
        }
    }
    Ok(())
}

/// The coordinates of a shortest vector of the projected block, if it beats the block's first.
fn shortest(window: &Window, block: Range<usize>, run: &Run) -> Result<Option<Vec<f64>>, Stop> {
    let (mu, heights) = (&window.mu[block.clone()], &window.heights[block.clone()]);
    let n = heights.len();
    let (mut best, mut bound) = (None, GAIN * heights[0]);
    // For each level: its coordinate, the best real value for it, the step to its next value, and the
    // squared length that the levels above it make.
    let [mut x, mut centre, mut step, mut above] = std::array::from_fn(|_| vec![0.0; n]);
    x[0] = 1.0;
    let mut level = 0;
    for count in 1usize.. {
        if count.is_multiple_of(TICK_INTERVAL) {
            run.tick()?;
        }
        let offset = x[level] - centre[level];
        let length = above[level] + offset * offset * heights[level];
        if length < bound && level > 0 {
            level -= 1;
            let column = block.start + level;
            centre[level] = -(level + 1..n).map(|i| x[i] * mu[i][column]).sum::<f64>();
            x[level] = nearest(centre[level]);
            step[level] = if centre[level] < x[level] { -1.0 } else { 1.0 };
            above[level] = length;
            continue;
        } else if length < bound {
            (best, bound) = (Some(x.clone()), length);
        }
        level += 1;
        if level == n {
            break;
        } else if above[level] == 0.0 {
            // Of v and −v only one is visited.
            x[level] += 1.0;
        } else {
            x[level] += step[level];
            step[level] = -step[level] - step[level].signum();
        }
    }
    Ok(best)
}

/// Makes the primitive vector with coordinates `x` the row `start`, by Euclid's algorithm on them.
fn insert(window: &mut Window, start: usize, mut x: Vec<f64>) {
    for i in (1..x.len()).rev() {
        while x[i] != 0.0 {
            let quotient = nearest(x[i - 1] / x[i]);
            window.subtract(start + i, -quotient, start + i - 1);
            window.exchange(start + i);
            (x[i - 1], x[i]) = (x[i], x[i - 1] - quotient * x[i]);
        }
    }
}
