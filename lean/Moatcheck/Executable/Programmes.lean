import Moatcheck.Executable.Distance
import Moatcheck.Cuts.Primal

/-! A primal and a dual solution of one value show that this value is the optimum of (D), or of (LC-D). -/
namespace Moatcheck
variable {K : Type} [OrderedField K] [DecidableEq K] {G : Graph K} {R : List Pair} {y : Dual K} {size : Nat}

/-- A variable of the primal: x_e, or the x_w of both terminals of the pair at some place. -/
inductive Column (K : Type)
  | edge (e : Edge K)
  | pair (place : Nat) (p : Pair)

def Column.entry (R : List Pair) : Column K → Cut → Nat
  | edge e, S => (separates S (e.u, e.v)).toNat
  | pair i p, S => occurrences R i p S

def Column.cost (distance : Pair → K) : Column K → K
  | edge e => e.cost
  | pair _ p => distance p

def packs (G : Graph K) (y : Dual K) : Bool := y.all (0 ≤ ·.2) && G.all fun e => load y e ≤ e.cost

theorem packs_eq : packs G y ↔ Packs G y := by
  simp only [packs, Packs, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq]

def vertices (G : Graph K) (R : List Pair) : List Vertex := (terminals (R ++ ends G)).eraseDups

theorem terminal_vertices : terminals R ⊆ vertices G R :=
  fun _ h => List.mem_eraseDups.2 (terminals_subset (by simp) h)

theorem edge_column (h : Packs G y) {e : Edge K} (mem : e ∈ G) : Local (vertices G R) ((Column.edge e).entry R) ∧
    (integral y fun S => ((Column.edge e).entry R S : K)) ≤ e.cost :=
  have listed : (e.u, e.v) ∈ R ++ ends G := List.mem_append_right _ (List.mem_map_of_mem mem)
  ⟨(local_separates (List.mem_eraseDups.2 (fst_terminal listed))
    (List.mem_eraseDups.2 (snd_terminal listed))).map Bool.toNat,
    le_trans (Std.le_of_eq (integral_crossings ..)) (h.2 e mem)⟩

/-- `x` has a value for each edge. -/
def solvesUndirected (G : Graph K) (R : List Pair) (x : List Rat) (y : Dual K) : Bool :=
  let primal := (G.map Column.edge).zip x
  packs G y && y.all (fun c => R.any (separates c.1)) &&
    covers (vertices G R) (fun S => R.any (separates S)) (Column.entry R) primal &&
    total y = sum primal fun a => ofRat a.2 * a.1.cost fun _ => 0

theorem solvesUndirected_sound {x : List Rat} (h : solvesUndirected G R x y) : IsUndirectedCut G R (total y) := by
  simp only [solvesUndirected, Bool.and_eq_true, packs_eq, List.all_eq_true, decide_eq_true_eq] at h
  refine ⟨⟨y, h.1.1, rfl⟩, ?_⟩
  rintro _ ⟨z, dual, rfl⟩
  rw [h.2]
  refine weak_duality h.1.2 (local_steiner terminal_vertices) dual.1.1 dual.2 fun a ha => ?_
  obtain ⟨e, mem, eq⟩ := List.mem_map.1 (List.of_mem_zip ha).1
  exact eq ▸ edge_column dual.1 mem

/-- `x` has a value for each edge, and then one for each pair. The pairs are in the order of their rank. -/
def solvesLifted (size : Nat) (G : Graph K) (R : List Pair) (x : List Rat) (y : Dual K) : Bool :=
  let table := distances size (cost G + 1) G
  let distance := lookUp table (cost G + 1)
  let primal := (G.map Column.edge ++ R.zipIdx.map fun (p, i) => Column.pair i p).zip x
  R.Pairwise (fun p q => distance q ≤ distance p) && packs G y && y.all (fun c => (responsible R c.1).isSome) &&
    R.zipIdx.all (fun (p, i) => [p.1, p.2].all fun w => terminalLoad R y i w ≤ distance p / 2) &&
    covers (vertices G R) (fun S => (responsible R S).isSome) (Column.entry R) primal &&
    total y = sum primal fun a => ofRat a.2 * a.1.cost distance

theorem solvesLifted_sound {x : List Rat} (costs : NonnegCosts G) (h : solvesLifted size G R x y) :
    Ranked G R ∧ IsLiftedCut G R (total y) := by
  simp only [solvesLifted, lookUp_eq size costs, Bool.and_eq_true, packs_eq, List.all_eq_true, decide_eq_true_eq,
    List.mem_zipIdx_iff_getElem?] at h
  obtain ⟨⟨⟨⟨⟨ranked, packs⟩, owned⟩, loads⟩, feasible⟩, value⟩ := h
  refine ⟨ranked, ⟨y, ⟨packs, owned, fun i p => loads (p, i)⟩, rfl⟩, ?_⟩
  rintro _ ⟨z, dual, rfl⟩
  rw [value]
  refine weak_duality feasible ((local_responsible terminal_vertices).map _) dual.1.1 dual.2.1 fun a ha => ?_
  rcases List.mem_append.1 (List.of_mem_zip ha).1 with mem | mem <;> obtain ⟨b, mem, eq⟩ :=
    List.mem_map.1 mem <;> rw [← eq]
  · exact edge_column dual.1 mem
  · have at_ := List.mem_zipIdx_iff_getElem?.1 mem
    exact ⟨local_occurrences terminal_vertices _ (List.mem_of_getElem? at_), dual.summed.summed _ _ at_⟩

end Moatcheck
