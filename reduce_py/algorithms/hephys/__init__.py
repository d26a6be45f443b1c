"""High-energy physics: vectors, indices, gamma matrices and `eps`.

A vector is a name that has been declared one, or a sum of such names with scalar coefficients.
`p.q`, `eps(p,q,r,s)` and `g(l,p,q)` are kernels of plain vectors. Indices are summed over, and
traces taken, at the boundary. A session has none of this until it declares a vector.
"""
