import Moatcheck.Cuts.Attained
import Moatcheck.Paper.Relaxation

/-! Both programmes have an optimum, and opt_D ≤ opt_LC-D ≤ opt. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {G : Graph K} {R : List Pair} {y : Dual K} {x z : K}

theorem Packs.nil (costs : NonnegCosts G) : Packs G [] := ⟨by simp, costs⟩

theorem SummedDual.nil (valid : IsInstance G R) : SummedDual G R [] :=
  ⟨.nil valid.1, by simp, fun _ _ at_ => valid.distance_nonneg (List.mem_of_getElem? at_)⟩

theorem SummedDual.le_optimum (h : SummedDual G R y) (valid : IsInstance G R) (best : IsOptimum G R x) : total y ≤ x :=
  have ⟨_, sub, joins, eq⟩ := best.1
  eq ▸ h.le_cost valid sub joins

theorem SummedDual.le_liftedCut (h : SummedDual G R y) (best : IsLiftedCut G R x) : total y ≤ x :=
  best.2 _ ⟨_, h.lifted, total_symmetrised.symm⟩

theorem IsUndirectedCut.le_liftedCut (h : IsUndirectedCut G R x) (valid : IsInstance G R) (best : IsLiftedCut G R z) :
    x ≤ z :=
  have ⟨_, dual, eq⟩ := h.1
  eq ▸ (dual.summed valid).le_liftedCut best

theorem IsLiftedCut.le_optimum (h : IsLiftedCut G R x) (valid : IsInstance G R) (best : IsOptimum G R z) : x ≤ z :=
  have ⟨_, dual, eq⟩ := h.1
  eq ▸ dual.summed.le_optimum valid best

def edgeRows (G : Graph K) : List ((Cut → K) × K) :=
  G.map fun e => (fun S => indicator (separates S (e.u, e.v)), e.cost)

theorem packs_iff : Packs G y ↔ Nonneg y ∧ ∀ r ∈ edgeRows G, integral y r.1 ≤ r.2 := by
  simp only [Packs, edgeRows, List.forall_mem_map, load, weight_eq_integral, Nonneg]

theorem local_edgeRows {X : List Vertex} (sub : terminals (ends G) ⊆ X) : ∀ r ∈ edgeRows G, Local X r.1 :=
  List.forall_mem_map.2 fun e he =>
    have mem : (e.u, e.v) ∈ ends G := List.mem_map_of_mem he
    (local_separates (sub (fst_terminal mem)) (sub (snd_terminal mem))).map indicator

theorem IsInstance.undirectedCut_exists (valid : IsInstance G R) : ∃ x, IsUndirectedCut G R x := by
  obtain ⟨y, dual, best⟩ := optimum_attained (terminals R ++ terminals (ends G)) _ (edgeRows G) (fun _ => 1)
    (local_steiner (R := R) (by simp)) (local_edgeRows (by simp)) (fun _ _ _ => rfl) (Solves := UndirectedDual G R)
    (fun y => by rw [UndirectedDual, packs_iff, and_assoc]; exact and_congr_right fun _ => and_comm)
    (first := []) ⟨.nil valid.1, by simp⟩
    fun y h => total_eq_integral (y := y) ▸ (h.summed valid).le_cost valid (fun _ h => h) valid.2
  exact ⟨_, ⟨y, dual, rfl⟩, fun _ ⟨z, h, eq⟩ => by simpa only [eq, total_eq_integral] using best z h⟩

theorem IsInstance.liftedCut_exists (valid : IsInstance G R) : ∃ x, IsLiftedCut G R x := by
  obtain ⟨y, dual, best⟩ := optimum_attained (terminals R ++ terminals (ends G)) _
    (edgeRows G ++ R.zipIdx.map fun (p, i) => (fun S => (occurrences R i p S : K), distance G p)) (fun _ => 1)
    ((local_responsible (R := R) (by simp)).map Option.isSome)
    (List.forall_mem_append.2 ⟨local_edgeRows (by simp), List.forall_mem_map.2 fun (p, i) mem =>
      (local_occurrences (by simp) i (List.fst_mem_of_mem_zipIdx mem)).map _⟩)
    (fun _ _ _ => rfl) (Solves := SummedDual G R)
    (fun y => by
      simp only [List.forall_mem_append, List.forall_mem_map, List.mem_zipIdx_iff_getElem?]
      exact ⟨fun h => ⟨h.packs.1, h.owned, (packs_iff.1 h.packs).2, fun a => h.summed a.2 a.1⟩,
        fun ⟨nonneg, owned, edges, pairs⟩ => ⟨packs_iff.2 ⟨nonneg, edges⟩, owned, fun i p => pairs (p, i)⟩⟩)
    (.nil valid) fun y h => total_eq_integral (y := y) ▸ h.le_cost valid (fun _ h => h) valid.2
  exact ⟨_, ⟨_, dual.lifted, total_symmetrised.symm⟩, fun _ ⟨z, h, eq⟩ => by
    simpa only [eq, total_eq_integral] using best z h.summed⟩

end Moatcheck
