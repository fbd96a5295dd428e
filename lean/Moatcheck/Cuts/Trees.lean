import Moatcheck.Cuts.Uncrossing

/-! Cuts that do not cross are the splits of a binary tree. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {y : Dual K}

/-- An edge of a tree, as the leaves on its side away from the root. -/
abbrev Side := List Nat

/-- Every binary tree on a root and these leaves. The first is hung from the middle of each edge in turn. -/
def trees : List Nat → List (List Side)
  | [] => [[]]
  | [leaf] => [[[leaf]]]
  | leaf :: leaves => (trees leaves).flatMap fun tree => tree.map fun split =>
    tree.map (fun side => if split.all side.contains then leaf :: side else side) ++ [split, [leaf]]

/-- The trees on some points, of which the first is the root. -/
def treesOn (points : List Nat) : List (List Side) := trees points.tail.reverse

def Laminar (leaves : List Nat) (family : List Cut) : Prop :=
  ∀ A ∈ family, ∀ B ∈ family, (∀ v ∈ leaves, A v → B v) ∨ (∀ v ∈ leaves, B v → A v) ∨ ∀ v ∈ leaves, A v → B v = false

/-- Hang each new leaf below the least set that holds it and some other leaf. -/
theorem Laminar.exists_tree {family : List Cut} (whole : (fun _ => true) ∈ family) :
    ∀ {leaves : List Nat}, Laminar leaves family →
      ∃ tree ∈ trees leaves, ∀ S ∈ family, leaves.filter S ≠ [] → leaves.filter S ∈ tree
  | [], _ => ⟨[], by simp [trees], by simp⟩
  | [leaf], _ => ⟨[[leaf]], by simp [trees], fun S _ => by cases h : S leaf <;> simp [h]⟩
  | leaf :: next :: more, laminar => by
    have ih := @Laminar.exists_tree _ whole (next :: more)
    rw [trees.eq_3 _ _ (by simp)]
    have some : (next :: more).filter (fun _ => true) ≠ [] := by simp
    generalize next :: more = leaves at *
    obtain ⟨tree, listed, covers⟩ := ih fun A hA B hB => by
      have := laminar A hA B hB
      simp only [List.forall_mem_cons] at this
      exact this.imp (·.2) (·.imp (·.2) (·.2))
    obtain ⟨M, ⟨hM, holds, other⟩, least⟩ := exists_least_nat leaves.countP
      (P := fun M => M ∈ family ∧ M leaf ∧ leaves.filter M ≠ []) ⟨_, whole, rfl, some⟩
    refine ⟨_, List.mem_flatMap.2 ⟨tree, listed, List.mem_map_of_mem (covers M hM other)⟩, fun S hS nonempty => ?_⟩
    have above : (leaves.filter M).all (leaves.filter S).contains ↔ ∀ v ∈ leaves, M v → S v := by
      simp +contextual only [List.all_eq_true, List.mem_filter, List.contains_iff_mem, and_imp, true_and]
    have nested := laminar M hM S hS
    simp only [List.forall_mem_cons] at nested
    simp only [List.mem_append, List.mem_map, List.mem_cons]
    cases inside : S leaf with
    | true =>
      rw [List.filter_cons_of_pos inside]
      by_cases alone : leaves.filter S = []
      · simp [alone]
      refine .inl ⟨_, covers S hS alone, if_pos (above.2 ?_)⟩
      rcases nested with h | h | h
      · exact h.2
      · exact fun v hv inM => Classical.byContradiction fun outside =>
          Nat.not_lt.2 (least S ⟨hS, inside, alone⟩) (countP_lt h.2 hv (by simpa using outside) inM)
      · simp [holds, inside] at h
    | false =>
      rw [List.filter_cons_of_neg (by simp [inside])] at nonempty ⊢
      by_cases larger : ∀ v ∈ leaves, M v → S v
      case neg => exact .inl ⟨_, covers S hS nonempty, if_neg (mt above.1 larger)⟩
      refine .inr (.inl (List.filter_congr fun v hv => Bool.eq_iff_iff.2 ⟨?_, larger v hv⟩))
      rcases nested with h | h | h
      · simp [holds, inside] at h
      · exact h.2 v hv
      · obtain ⟨w, hw⟩ := List.exists_mem_of_ne_nil _ other
        have ⟨hw, inM⟩ := List.mem_filter.1 hw
        simpa [larger w hw inM] using h.2 w hw inM

/-- Lengths for the edges of a tree or of a forest. -/
abbrev Lengths (K : Type) := List (Side × K)

def Lengths.dual (w : Lengths K) : Dual K := w.map fun c => (c.1.contains, c.2)

/-- Each edge takes the value of the cuts that give its side. -/
theorem exists_lengths (side : Cut → Side) (tree : List Side) (nonneg : Nonneg y) :
    ∃ w : Lengths K, w.map (·.1) = tree ∧ Nonneg w.dual ∧
      ∀ P, weight w.dual P = weight y fun S => side S ∈ tree && P (side S).contains := by
  induction tree generalizing y with
  | nil => exact ⟨[], rfl, by simp [Nonneg, Lengths.dual], fun P => (weight_eq_zero (by simp)).symm⟩
  | cons first tree ih =>
    obtain ⟨w, sides, positive, same⟩ := ih (nonneg.filter (side ·.1 != first))
    refine ⟨(first, weight y (side · == first)) :: w, by simp [sides],
      List.forall_mem_cons.2 ⟨nonneg.weight_nonneg (P := (side · == first)), positive⟩, fun P => ?_⟩
    rw [Lengths.dual, List.map_cons, weight_cons, ← Lengths.dual, same]
    simp only [weight, sum_filter]
    split
    next h => exact sum_add.symm.trans (sum_congr fun c _ => by by_cases eq : side c.1 = first <;> simp [eq, h])
    next h => exact (zero_add _).trans (sum_congr fun c _ => by by_cases eq : side c.1 = first <;> simp [eq, h])

/-- The tree's edges carry the same value as the cuts, for any test that looks at which points are separated. -/
theorem Uncrossed.exists_tree {T : List Nat} (uncrossed : Uncrossed T y) (nonneg : Nonneg y) :
    ∃ w : Lengths K, w.map (·.1) ∈ treesOn T ∧ Nonneg w.dual ∧ total w.dual ≤ total y ∧
      ∀ R : List Pair, terminals R ⊆ T →
        weight w.dual (fun S => R.any (separates S)) = weight y fun S => R.any (separates S) := by
  let away (S : Cut) : Cut := fun v => S v != S (T.headD 0)
  let side (S : Cut) : Side := T.tail.reverse.filter (away S)
  have member S {v} (hv : v ∈ T) : (side S).contains v = away S v := by
    obtain ⟨root, leaves, rfl⟩ := List.exists_cons_of_ne_nil (List.ne_nil_of_mem hv)
    rw [Bool.eq_iff_iff]
    rcases List.mem_cons.1 hv with rfl | hv <;> simp [side, away, *]
  obtain ⟨tree, listed, covers⟩ := Laminar.exists_tree (family := (fun _ => true) :: y.map (away ·.1))
    (leaves := T.tail.reverse) (by simp) <| by
      refine List.forall_mem_cons.2 ⟨by simp, List.forall_mem_map.2 fun c hc =>
        List.forall_mem_cons.2 ⟨by simp, List.forall_mem_map.2 fun c' hc' => ?_⟩⟩
      have apart := uncrossed c hc c' hc'
      simp only [Cross, Classical.not_forall, not_exists, not_and] at apart
      obtain ⟨a, b, none⟩ := apart
      cases T with
      | nil => simp
      | cons root leaves =>
        simp only [away, List.tail_cons, List.mem_reverse, List.headD_cons, List.forall_mem_cons] at none ⊢
        have ⟨atRoot, none⟩ := none
        refine if ha : c.1 root = a then if hb :
          c'.1 root = b then absurd hb (atRoot ha) else .inr (.inl fun v hv => ?_)
          else if hb : c'.1 root = b then .inl fun v hv => ?_ else .inr (.inr fun v hv => ?_)
        all_goals
          have := none v hv
          revert this ha hb
          cases c.1 root <;> cases c'.1 root <;> cases a <;> cases b <;> simp +contextual
          all_goals cases c.1 v <;> simp
  obtain ⟨w, sides, positive, same⟩ := exists_lengths side tree nonneg
  refine ⟨w, sides ▸ listed, positive, le_trans (Std.le_of_eq (same fun _ => true)) nonneg.weight_le_total,
    fun R sub => ?_⟩
  refine (same _).trans (weight_congr fun c hc => ?_)
  have tests : R.any (separates (side c.1).contains) = R.any (separates c.1) := by
    refine (local_steiner sub _ (away c.1) fun v => member c.1).trans (congrArg R.any (funext fun p => ?_))
    simp only [separates, away]
    cases c.1 p.1 <;> cases c.1 p.2 <;> cases c.1 (T.headD 0) <;> rfl
  by_cases empty : side c.1 = []
  · rw [← tests, empty]
    simp [separates]
  · have : side c.1 ∈ tree := covers _ (List.mem_cons_of_mem _ (List.mem_map_of_mem hc)) empty
    simp only [tests, this, decide_true, Bool.true_and]

theorem between_eq_any (y : Dual K) (u v : Nat) : between y u v = weight y fun S => [(u, v)].any (separates S) := by
  simp [between]

end Moatcheck
