//! Questions and their answers, as mathematical objects. `certificates/README.md` says what each
//! piece of evidence must satisfy.

use crate::algebra::table::Algebra;
use crate::arith::ring::Base;
use crate::global::ground::{Scalar, Vector};
use crate::global::place::{Place, Prime};
use crate::linear::lattice::Lattice;

/// A validated central simple algebra, with what the problem said about it.
#[derive(Clone, Debug)]
pub struct Given<R: Base> {
    /// The algebra.
    pub algebra: Algebra<R>,
    /// Whether it came as a table, in a basis that may be far from any reduced one.
    pub is_table: bool,
    /// Elements that the user says span a maximal order; empty if none were given.
    pub order: Vec<Vector<R>>,
}

/// A place as the user names it: the one above `prime` where `element` vanishes or is positive.
pub type PlaceName<R> = Place<R>;

/// What is asked, over a given ground field.
#[derive(Clone, Debug)]
pub enum Question<R: Base> {
    /// An isomorphism from the first algebra to the second.
    Iso(Given<R>, Given<R>),
    /// An isomorphism to the matrix algebra.
    Split(Given<R>),
    /// A point of the conic with these coefficients of x², xy, xz, y², yz, z².
    Conic([Scalar<R>; 6]),
    /// A maximal order.
    Order(Given<R>),
    /// A quaternion subalgebra over K.
    Descend(Given<R>),
    /// The ramified places.
    Ramification(Given<R>),
    /// A quaternion algebra ramified at these places.
    Construct(Vec<PlaceName<R>>),
    /// An element with minimal polynomial x² − trace·x + norm, given as \[trace, norm\].
    Embed(Given<R>, [Scalar<R>; 2]),
}

/// Elements of a quaternion algebra that show whether it ramifies at a place:
/// i² − trace·i + norm = 0, ji = (trace − i)j and j² = square.
#[derive(Clone, Debug)]
pub struct Witness<R: Base> {
    pub i: Vector<R>,
    pub j: Vector<R>,
    pub trace: Scalar<R>,
    pub norm: Scalar<R>,
    pub square: Scalar<R>,
}

/// A place with a witness there.
#[derive(Clone, Debug)]
pub struct Local<R: Base> {
    pub place: Place<R>,
    pub witness: Witness<R>,
    /// What the witness shows.
    pub ramified: bool,
}

/// An order over R in an algebra over F.
#[derive(Clone, Debug)]
pub struct Order<R: Base> {
    /// Its basis, in the coordinates over K given by `Extension::flatten`.
    pub lattice: Lattice<R>,
    /// The normalised determinant of Tr∘Trd(xy) on that basis.
    pub discriminant: R::El,
}

/// The ramification of a quaternion algebra.
#[derive(Clone, Debug)]
pub struct Ramification<R: Base> {
    /// Every ramified place, and every other place above infinity that is not complex.
    pub locals: Vec<Local<R>>,
    /// Over L, a generator of the integers, and a place above each prime of its discriminant.
    pub integers: Option<(Scalar<R>, Vec<Place<R>>)>,
}

/// What the corestriction route found on its way, in the matrix algebra that the map identifies with
/// A ⊗ Bᵒᵖ or, for `split`, with A.
#[derive(Clone, Debug)]
pub struct DescentEvidence<R: Base> {
    /// The rows of H, for the involution X ↦ H·X̄ᵀ·H⁻¹ of the second kind.
    pub involution: Vec<Vector<R>>,
    /// The rows of J. The descended algebra is fixed by X ↦ J·X̄·J⁻¹.
    pub descended: Vec<Vector<R>>,
    /// The scalar J·J̄.
    pub square: Scalar<R>,
}

/// An isomorphism, and the evidence that `--minimal` leaves out.
#[derive(Clone, Debug)]
pub struct Isomorphism<R: Base> {
    /// The images of A's basis.
    pub images: Vec<Vector<R>>,
    /// The rank-one idempotent: the rows of its matrix in A ⊗ Bᵒᵖ, or for `split` one element of A.
    pub idempotent: Option<Vec<Vector<R>>>,
    /// Maximal orders of A and, except for `split`, of B; or none.
    pub orders: Vec<Order<R>>,
    /// The ramification of A.
    pub ramification: Option<Ramification<R>>,
    pub descent: Option<DescentEvidence<R>>,
}

/// An answer with its evidence: one variant a claim.
#[derive(Clone, Debug)]
pub enum Answer<R: Base> {
    Isomorphic(Isomorphism<R>),
    Split(Isomorphism<R>),
    /// The same place in A and in B.
    NotIsomorphic(Local<R>, Local<R>),
    /// The dimensions of A and B.
    DifferentDimensions(usize, usize),
    NotSplit(Local<R>),
    /// A point, and the rows of a parametrisation.
    Point(Vector<R>, Option<Vec<Vector<R>>>),
    NoPoint(Local<R>),
    Order(Order<R>, Option<Ramification<R>>),
    Ramification(Order<R>, Ramification<R>),
    /// The symbol \[a, b\], a maximal order of it, and its ramification.
    Constructed([Scalar<R>; 2], Order<R>, Ramification<R>),
    /// The symbol \[a, b\] over K, and the images of its basis in A.
    Descends([Scalar<R>; 2], Vec<Vector<R>>),
    NoDescent(Vec<Local<R>>),
    Embeds(Vector<R>),
    /// A ramified place, and an approximate root of the polynomial there.
    NoEmbedding(Local<R>, Scalar<R>),
    /// A "no" in degree above 2, which has no certificate: the algebras differ at this place of K.
    Obstructed(Prime<R::El>),
}
