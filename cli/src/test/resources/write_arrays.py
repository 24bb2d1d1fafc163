"""Saves one graph with NumPy and SciPy in many ways. Each file's name ends in its counts of vertices and edges."""

import numpy as np
import scipy.sparse

edges = np.array([(vertex, (vertex * 7 + step) % 100) for vertex in range(100) for step in (1, 2)])
edges = np.tile(edges, (200, 1))
count = len({frozenset(edge) for edge in edges.tolist() if edge[0] != edge[1]})

for number, kind in enumerate(["i1", "u1", ">i2", "<u2", ">u4", "<i4", ">i8", "<u8", "U3", "S2"]):
    for order in "CF":
        np.save(f"rows{number}{order}.100.{count}.npy", np.array(edges.astype(kind), order=order))
        np.save(f"columns{number}{order}.100.{count}.npy", np.array(edges.T.astype(kind), order=order))
with open(f"version3.100.{count}.npy", "wb") as file:
    np.lib.format.write_array(file, edges, version=(3, 0))
np.savez(f"named.100.{count}.npz", x=np.ones((3, 3)), edge_index=edges.T, y=np.array([{}]))
np.savez_compressed(f"unnamed.100.{count}.npz", edges)

square = scipy.sparse.coo_matrix((np.ones(len(edges)), tuple(edges.T)), shape=(120, 120))
oblong = scipy.sparse.coo_matrix((np.ones(2), ([0, 1], [2, 0])), shape=(2, 3))
for layout in ["csr", "csc", "coo"]:
    scipy.sparse.save_npz(f"{layout}.120.{count}.npz", square.asformat(layout), compressed=layout != "csc")
    scipy.sparse.save_npz(f"oblong-{layout}.npz", oblong.asformat(layout))
np.savetxt("edges.txt", edges, fmt="%d")

np.save("signs.npy", np.array([[-1, 5], [5, -128], [5, 6]], dtype="i1"))
np.save("large.npy", np.array([[2**64 - 1, 2**63 - 1]], dtype="u8"))
np.save("floats.npy", edges.astype(float))
np.save("objects.npy", np.array([[{}, {}]]))
np.save("wide.npy", np.ones((3, 3), dtype=int))
np.savez("two.npz", edges[:, 0], edges[:, 1])
np.savez("other.npz", weights=edges)
scipy.sparse.save_npz("blocks.npz", square.tobsr((2, 2)))
