\\ An algebra is the vector of the matrices by which its basis elements multiply on the left.
\\ An element is the column of its coordinates.

verify(holds, failure) = if (!holds, error("FAILED: ", failure));

by_columns(vectors) = matrix(#vectors[1], #vectors, r, c, vectors[c][r]);

table_algebra(T) = [by_columns(products) | products <- T];

\\ i^2 = a + c*i and j*i = (c - i)*j, where c is 1 in characteristic 2 and 0 otherwise.
quaternion_algebra(symbol) =
{
  my([a, b] = symbol, c = 2*b == 0);
  my(i = [0, a, 0, 0; 1, c, 0, 0; 0, 0, 0, a; 0, 0, 1, c]);
  my(j = [0, 0, b, c*b; 0, 0, 0, -b; 1, c, 0, 0; 0, -1, 0, 0]);
  [matid(4), i, j, i*j] * b^0;
}

matrix_algebra(one, n) =
{
  vector(n^2, k, one * matrix(n^2, n^2, r, c,
    (k-1) \ n == (r-1) \ n && (k-1) % n == (c-1) \ n && (c-1) % n == (r-1) % n));
}

left_matrix(A, u) = sum(k = 1, #A, u[k] * A[k]);

multiply(A, u, v) = left_matrix(A, u) * Col(v);

\\ The matrix of the map from A to B with these images, once it is verified to be an isomorphism.
isomorphism(A, B, images) =
{
  my(M = by_columns(images));
  verify(#A == #B && matsize(M) == [#A, #A], "the dimensions differ");
  for (k = 1, #A,
    verify(M * A[k] - left_matrix(B, images[k]) * M == 0, "the map is not multiplicative"));
  verify(matdet(M) != 0, "the map is not bijective");
  M;
}

conic_value(conic, p) = conic * [p[1]^2, p[1]*p[2], p[1]*p[3], p[2]^2, p[2]*p[3], p[3]^2]~;

verify_point(conic, point) =
{
  verify(point != 0, "the point is (0, 0, 0)");
  verify(conic_value(conic, point) == 0, "the point is not on the conic");
}

verify_parametrisation(conic, rows) =
{
  my(u = varhigher("u"));
  verify(matdet(by_columns(rows)) != 0, "the parametrisation is singular");
  verify(conic_value(conic, [Pol(row, u) | row <- rows]) == 0,
    "the parametrisation is not on the conic");
}

verify_element(A, f, element) =
{
  my(M = left_matrix(A, element), [a, b, c] = Vec(f));
  verify(a*M^2 + b*M + c*matid(#A) == 0, "the element is not a root");
  verify(M - M[1, 1]*matid(#A) != 0, "the element is a scalar");
}
