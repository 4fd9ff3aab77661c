//! Sums of products, accumulated on the stack so that only the result is allocated.

use dashu_base::Sign;
use dashu_int::{DoubleWord, IBig, Word};

/// Products of up to this many words are accumulated in place; dashu multiplies longer ones.
const SHORT: usize = 40;

/// A sum of products of integers.
#[derive(Default)]
pub(super) struct Sum {
    /// The products of single words, for as long as their sum fits.
    tiny: i128,
    /// The short products.
    short: Option<ShortSum>,
    /// The other products.
    long: IBig,
}

/// The positive and the negative terms, summed apart so that no borrow runs the whole length.
struct ShortSum {
    parts: [[Word; SHORT + 1]; 2],
    /// The length of the longest product. One more word holds the carries.
    used: usize,
}

impl Sum {
    /// Adds a·b.
    #[inline]
    pub(super) fn add_product(&mut self, a: &IBig, b: &IBig) {
        if a.is_zero() || b.is_zero() {
            return;
        }
        let ((a_sign, x), (b_sign, y)) = (a.as_sign_words(), b.as_sign_words());
        let negative = a_sign != b_sign;
        if let ([x], [y]) = (x, y) {
            let product = u128::from(*x) * u128::from(*y);
            let sum = if negative {
                self.tiny.checked_sub_unsigned(product)
            } else {
                self.tiny.checked_add_unsigned(product)
            };
            if let Some(sum) = sum {
                self.tiny = sum;
                return;
            }
        }
        if x.len() + y.len() <= SHORT {
            let empty = || ShortSum { parts: [[0; SHORT + 1]; 2], used: 0 };
            self.short.get_or_insert_with(empty).add_product(negative, x, y);
        } else {
            self.long += a * b;
        }
    }

    /// The value of the sum.
    #[inline]
    pub(super) fn finish(&mut self) -> IBig {
        let mut sum = self.short.as_mut().map_or(IBig::ZERO, ShortSum::finish);
        for part in [IBig::from(self.tiny), std::mem::take(&mut self.long)] {
            if sum.is_zero() {
                sum = part;
            } else if !part.is_zero() {
                sum += part;
            }
        }
        sum
    }
}

impl ShortSum {
    fn add_product(&mut self, negative: bool, x: &[Word], y: &[Word]) {
        let (outer, inner) = if x.len() < y.len() { (x, y) } else { (y, x) };
        self.used = self.used.max(x.len() + y.len());
        let part = &mut self.parts[usize::from(negative)];
        for (i, &factor) in outer.iter().enumerate() {
            let (low, high) = part[i..].split_at_mut(inner.len());
            let mut carry = 0;
            for (word, &term) in low.iter_mut().zip(inner) {
                let wide = DoubleWord::from(factor) * DoubleWord::from(term)
                    + DoubleWord::from(*word)
                    + DoubleWord::from(carry);
                (*word, carry) = (wide as Word, (wide >> Word::BITS) as Word);
            }
            for word in high {
                let overflow;
                (*word, overflow) = word.overflowing_add(carry);
                if !overflow {
                    break;
                }
                carry = 1;
            }
        }
    }

    fn finish(&mut self) -> IBig {
        let [plus, minus] = self.parts.each_mut().map(|part| &mut part[..=self.used]);
        let (sign, larger, smaller) = if plus.iter().rev().lt(minus.iter().rev()) {
            (Sign::Negative, minus, plus)
        } else {
            (Sign::Positive, plus, minus)
        };
        let mut borrow = false;
        for (word, term) in larger.iter_mut().zip(smaller) {
            let (difference, first) = word.overflowing_sub(*term);
            let (difference, second) = difference.overflowing_sub(borrow.into());
            (*word, borrow) = (difference, first | second);
        }
        let length = larger.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
        IBig::from_sign_words(sign, &larger[..length])
    }
}
