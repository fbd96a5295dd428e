import Moatcheck.Graph.Trails

/-! Shortest paths, worked out one edge at a time. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {G : Graph K}

/-- The distances below `cap`, worked out in advance for the first `size` vertices. -/
def distances (size : Nat) (cap : K) : Graph K → Table (Table K)
  | [] => .of size fun u => .of size fun v => if u = v then 0 else cap
  | e :: G =>
    let old := distances size cap G
    .of size fun u => .of size (shortcut e (fun u => (old.get u).get) u)

theorem distances_capped (size : Nat) {cap : K} (costs : NonnegCosts G) (nonneg : 0 ≤ cap) :
    Capped G cap fun u => ((distances size cap G).get u).get := by
  induction G with
  | nil => simpa only [distances, Table.get_of] using Capped.nil nonneg
  | cons e G ih =>
    have ⟨head, tail⟩ := List.forall_mem_cons.1 costs
    simpa only [distances, Table.get_of] using (ih tail).cons head

def lookUp (table : Table (Table K)) (cap : K) (p : Pair) : K :=
  let d := (table.get p.1).get p.2
  if cap ≤ d then 0 else d

theorem lookUp_eq (size : Nat) (costs : NonnegCosts G) :
    lookUp (distances size (cost G + 1) G) (cost G + 1) = distance G := by
  have : 0 ≤ cost G := sum_nonneg costs
  have capped := distances_capped size (cap := cost G + 1) costs (by arith)
  funext p
  rw [lookUp]
  split
  next far =>
    rw [distance, dif_neg]
    intro ⟨x, walk, _⟩
    obtain ⟨z, walk, short⟩ := Connected.short_trail ⟨x, walk⟩ costs
    have := capped.le_walk walk
    arith
  next near => exact (distance_eq (capped.isLeast (Std.not_le.1 near))).symm

def joins (size : Nat) (F : Graph K) (R : List Pair) : Bool :=
  let label := labels size (ends F)
  R.all fun p => label.get p.1 == label.get p.2

theorem joins_iff {size : Nat} {R : List Pair} : joins size G R ↔ Joins G R := by
  simp only [joins, Joins, List.all_eq_true, beq_iff_eq, labels_eq_iff]

def isInstance (size : Nat) (G : Graph K) (R : List Pair) : Bool := G.all (0 ≤ ·.cost) && joins size G R

theorem isInstance_iff {size : Nat} {R : List Pair} : isInstance size G R ↔ IsInstance G R := by
  simp only [isInstance, IsInstance, Bool.and_eq_true, joins_iff, List.all_eq_true, decide_eq_true_eq]

end Moatcheck
