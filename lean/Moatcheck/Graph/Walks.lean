import Moatcheck.Basic.Sums

/-! Walks and connection. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {G F : Graph K} {e : Edge K} {u v w : Vertex} {x : K} {R : List Pair}

def NonnegCosts (G : Graph K) : Prop := ∀ e ∈ G, 0 ≤ e.cost

theorem NonnegCosts.mono (h : NonnegCosts G) (sub : F ⊆ G) : NonnegCosts F := fun e he => h e (sub he)

@[simp] theorem cost_nil : cost ([] : Graph K) = 0 := rfl
@[simp] theorem cost_cons : cost (e :: F) = e.cost + cost F := rfl
@[simp] theorem cost_append : cost (F ++ G) = cost F + cost G := sum_append

theorem mem_terminals : v ∈ terminals R ↔ ∃ p ∈ R, v = p.1 ∨ v = p.2 := by
  simp only [terminals, List.mem_flatMap, List.mem_cons, List.not_mem_nil, or_false]

theorem fst_terminal {p : Pair} (h : p ∈ R) : p.1 ∈ terminals R := mem_terminals.2 ⟨p, h, .inl rfl⟩
theorem snd_terminal {p : Pair} (h : p ∈ R) : p.2 ∈ terminals R := mem_terminals.2 ⟨p, h, .inr rfl⟩

theorem terminals_subset {Q : List Pair} (sub : Q ⊆ R) : terminals Q ⊆ terminals R := fun _ h =>
  have ⟨p, mem, ends⟩ := mem_terminals.1 h
  mem_terminals.2 ⟨p, sub mem, ends⟩

theorem Walk.mono (h : Walk F u v x) (sub : F ⊆ G) : Walk G u v x := by
  induction h with
  | nil => exact .nil _
  | edge mem => exact .edge (sub mem)
  | symm _ ih => exact ih.symm
  | trans _ _ first second => exact first.trans second

/-- A function that obeys the triangle inequality, and is at most the cost on edges, is at most any walk. -/
theorem Walk.bound (h : Walk G u v x) {f : Vertex → Vertex → K} (self : ∀ u, f u u ≤ 0)
    (symm : ∀ u v, f u v = f v u) (triangle : ∀ u v w, f u w ≤ f u v + f v w)
    (edges : ∀ e ∈ G, f e.u e.v ≤ e.cost) : f u v ≤ x := by
  induction h with
  | nil => exact self _
  | edge mem => exact edges _ mem
  | symm _ ih => rwa [symm]
  | @trans u v w _ _ _ _ first second => have := triangle u v w; arith

theorem Walk.nonneg (h : Walk G u v x) (costs : NonnegCosts G) : 0 ≤ x :=
  h.bound (f := fun _ _ => 0) (fun _ => le_refl _) (fun _ _ => rfl) (by grind) costs

namespace Connected

theorem refl (F : Graph K) (u : Vertex) : Connected F u u := ⟨_, .nil u⟩
theorem edge (h : e ∈ F) : Connected F e.u e.v := ⟨_, .edge h⟩
theorem symm : Connected F u v → Connected F v u := fun ⟨_, h⟩ => ⟨_, h.symm⟩
theorem trans : Connected F u v → Connected F v w → Connected F u w := fun ⟨_, h⟩ ⟨_, h'⟩ => ⟨_, h.trans h'⟩
theorem mono (h : Connected F u v) (sub : F ⊆ G) : Connected G u v := h.imp fun _ h => h.mono sub

/-- What is the same at both ends of each edge is the same at connected vertices. -/
theorem invariant {α : Sort _} (h : Connected F u v) (f : Vertex → α) (edges : ∀ e ∈ F, f e.u = f e.v) :
    f u = f v := by
  obtain ⟨_, h⟩ := h
  induction h with
  | nil => rfl
  | edge mem => exact edges _ mem
  | symm _ ih => exact ih.symm
  | trans _ _ first second => exact first.trans second

theorem crossing (h : Connected F u v) {S : Cut} (sep : separates S (u, v)) :
    ∃ e ∈ F, separates S (e.u, e.v) := by
  have := h.invariant S
  grind [separates]

end Connected

theorem connected_nil : Connected ([] : Graph K) u v ↔ u = v :=
  ⟨fun h => h.invariant id (by simp), fun h => h ▸ .refl _ _⟩

theorem connected_cons : Connected (e :: F) u v ↔
    Connected F u v ∨ (Connected F u e.u ∧ Connected F e.v v) ∨ (Connected F u e.v ∧ Connected F e.u v) := by
  constructor
  · rintro ⟨_, h⟩
    induction h with
    | nil => exact .inl (.refl _ _)
    | edge mem =>
      rcases List.mem_cons.1 mem with rfl | mem
      · exact .inr (.inl ⟨.refl _ _, .refl _ _⟩)
      · exact .inl (.edge mem)
    | symm _ ih => grind only [→ Connected.symm]
    | trans _ _ first second => grind only [→ Connected.trans]
  · have up {a b} (h : Connected F a b) : Connected (e :: F) a b := h.mono (by simp)
    have new : Connected (e :: F) e.u e.v := .edge (by simp)
    rintro (h | ⟨a, b⟩ | ⟨a, b⟩)
    · exact up h
    · exact ((up a).trans new).trans (up b)
    · exact ((up a).trans new.symm).trans (up b)

open Classical in
noncomputable def component (F : Graph K) (v : Vertex) : Cut := fun x => Connected F v x

@[simp] theorem component_iff : component F u v = true ↔ Connected F u v := by simp [component]

theorem component_self (F : Graph K) (v : Vertex) : component F v v := component_iff.2 (.refl _ _)

theorem Connected.component_eq (h : Connected F u v) : component F u = component F v :=
  funext fun _ => Bool.eq_iff_iff.2 (by simpa using ⟨h.symm.trans, h.trans⟩)

theorem Connected.same_side (h : Connected F u v) (w : Vertex) : component F w u = component F w v :=
  Bool.eq_iff_iff.2 (by simpa using ⟨(·.trans h), (·.trans h.symm)⟩)

/-- Connection to a vertex uses only the edges of its component. -/
theorem Connected.restrict (h : Connected F u v) (keep : Edge K → Bool)
    (kept : ∀ e ∈ F, Connected F u e.u → keep e) : Connected (F.filter keep) u v := by
  refine (h.invariant (Connected (F.filter keep) u ·) fun e he => propext ?_) ▸ .refl _ _
  have down {a} (h : Connected (F.filter keep) u a) : Connected F u a := h.mono List.filter_sublist.subset
  have edge (h : Connected F u e.u) : Connected (F.filter keep) e.u e.v :=
    .edge (List.mem_filter.2 ⟨he, kept e he h⟩)
  exact ⟨fun h => h.trans (edge (down h)), fun h => h.trans (edge ((down h).trans (Connected.edge he).symm)).symm⟩

/-- A name for each component of the edges `F`, worked out for the first `size` vertices. -/
def labels (size : Nat) : List Pair → Table Nat
  | [] => .of 0 id
  | (a, b) :: rest =>
    let old := labels size rest
    .of size fun v => if old.get v = old.get b then old.get a else old.get v

/-- The same label is the least equivalence that holds of the edges. -/
theorem labels_induct {size : Nat} {E : List Pair} {r : Nat → Nat → Prop} (equiv : Equivalence r)
    (edges : ∀ p ∈ E, r p.1 p.2) (same : (labels size E).get u = (labels size E).get v) : r u v := by
  induction E generalizing u v with
  | nil => exact (by simpa [labels] using same : u = v) ▸ equiv.refl u
  | cons p E ih =>
    have ⟨edge, rest⟩ := List.forall_mem_cons.1 edges
    simp only [labels, Table.get_of] at same
    split at same <;> split at same
    next a b => exact ih rest (a.trans b.symm)
    next a _ => exact equiv.trans (equiv.trans (ih rest a) (equiv.symm edge)) (ih rest same)
    next _ b => exact equiv.trans (equiv.trans (ih rest same) edge) (ih rest b.symm)
    next => exact ih rest same

theorem labels_edge {size : Nat} {E : List Pair} {p : Pair} (mem : p ∈ E) :
    (labels size E).get p.1 = (labels size E).get p.2 := by
  induction E with
  | nil => cases mem
  | cons q E ih =>
    rcases List.mem_cons.1 mem with rfl | mem
    · simp [labels]
    · simp only [labels, Table.get_of, ih mem]

def ends (F : Graph K) : List Pair := F.map fun e => (e.u, e.v)

theorem labels_eq_iff (size : Nat) :
    (labels size (ends F)).get u = (labels size (ends F)).get v ↔ Connected F u v := by
  induction F generalizing u v with
  | nil => simp [ends, labels, connected_nil]
  | cons e F ih =>
    simp only [connected_cons, ← ih]
    simp only [ends, List.map_cons, labels, Table.get_of]
    grind

end Moatcheck
