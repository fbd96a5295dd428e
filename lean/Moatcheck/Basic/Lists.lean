import Moatcheck.Basic.Field

/-! Least elements, counting, and tables. -/
namespace Moatcheck
variable {K α : Type} [OrderedField K]

theorem exists_least_by (le : α → α → Prop) (total : ∀ a b, le a b ∨ le b a)
    (trans : ∀ a b c, le a b → le b c → le a c) :
    ∀ {l : List α}, l ≠ [] → ∃ a ∈ l, ∀ b ∈ l, le a b
  | [a], _ => ⟨a, by simp, by simpa using total a a⟩
  | a :: b :: l, _ => by
    obtain ⟨m, mem, least⟩ := exists_least_by le total trans (List.cons_ne_nil b l)
    rcases total a m with h | h
    · exact ⟨a, by simp, List.forall_mem_cons.2 ⟨by simpa using total a a, fun c hc => trans _ _ _ h (least c hc)⟩⟩
    · exact ⟨m, List.mem_cons_of_mem _ mem, List.forall_mem_cons.2 ⟨h, least⟩⟩

theorem exists_least (f : α → K) {l : List α} (h : l ≠ []) : ∃ a ∈ l, ∀ b ∈ l, f a ≤ f b :=
  exists_least_by (f · ≤ f ·) (fun _ _ => le_total _ _) (fun _ _ _ => le_trans) h

theorem exists_greatest (f : α → K) {l : List α} (h : l ≠ []) : ∃ a ∈ l, ∀ b ∈ l, f b ≤ f a :=
  exists_least_by (fun a b => f b ≤ f a) (fun _ _ => le_total _ _) (fun _ _ _ h h' => le_trans h' h) h

theorem exists_least_nat (f : α → Nat) {P : α → Prop} (h : ∃ a, P a) : ∃ a, P a ∧ ∀ b, P b → f a ≤ f b := by
  obtain ⟨a, ha⟩ := h
  induction n : f a using Nat.strongRecOn generalizing a with
  | _ _ ih =>
    by_cases smaller : ∃ b, P b ∧ f b < f a
    · obtain ⟨b, hb, lt⟩ := smaller
      exact ih _ (n ▸ lt) b hb rfl
    · exact ⟨a, ha, fun b hb => Nat.le_of_not_lt fun lt => smaller ⟨b, hb, lt⟩⟩

theorem foldr_greater (start : K) (l : List K) : IsGreatest (· ∈ start :: l) (l.foldr greater start) := by
  induction l with
  | nil => simp [IsGreatest]
  | cons a l ih =>
    have := greater_cases a (l.foldr greater start)
    have mem := ih.1
    refine ⟨by simp only [List.foldr_cons, List.mem_cons] at mem ⊢; arith, fun z hz => ?_⟩
    have := ih.2 z
    simp only [List.foldr_cons, List.mem_cons] at *
    arith

theorem foldr_lesser (start : K) (l : List K) : IsLeast (· ∈ start :: l) (l.foldr lesser start) := by
  induction l with
  | nil => simp [IsLeast]
  | cons a l ih =>
    have := lesser_cases a (l.foldr lesser start)
    have mem := ih.1
    refine ⟨by simp only [List.foldr_cons, List.mem_cons] at mem ⊢; arith, fun z hz => ?_⟩
    have := ih.2 z
    simp only [List.foldr_cons, List.mem_cons] at *
    arith

theorem foldr_extremes_perm {l l' : List K} (perm : l.Perm l') (start : K) :
    l.foldr greater start = l'.foldr greater start ∧ l.foldr lesser start = l'.foldr lesser start :=
  ⟨(foldr_greater start l).unique (by simpa only [(perm.cons start).mem_iff] using foldr_greater start l'),
    (foldr_lesser start l).unique (by simpa only [(perm.cons start).mem_iff] using foldr_lesser start l')⟩

theorem countP_lt {p q : α → Bool} {l : List α} (mono : ∀ x ∈ l, p x → q x) {a : α} (mem : a ∈ l)
    (hp : p a = false) (hq : q a) : l.countP p < l.countP q := by
  obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
  have := List.countP_mono_left (l := before) fun x hx => mono x (by simp [hx])
  have := List.countP_mono_left (l := after) fun x hx => mono x (by simp [hx])
  simp [hp, hq]
  omega

theorem exists_nodup (l : List α) : ∃ l' : List α, l'.Nodup ∧ ∀ a, a ∈ l' ↔ a ∈ l := by
  induction l with
  | nil => exact ⟨[], by simp⟩
  | cons a l ih =>
    obtain ⟨l', nodup, same⟩ := ih
    by_cases h : a ∈ l'
    · exact ⟨l', nodup, by grind⟩
    · exact ⟨a :: l', by simp [h, nodup], by simp [same]⟩

/-- The first of each kind. -/
def distinct (same : α → α → Bool) : List α → List α
  | [] => []
  | a :: l => a :: (distinct same l).filter (!same a ·)

theorem distinct_subset (same : α → α → Bool) (l : List α) : distinct same l ⊆ l := by
  induction l with
  | nil => exact fun _ h => h
  | cons a l ih => exact List.cons_subset_cons a (List.Subset.trans List.filter_sublist.subset ih)

theorem distinct_pairwise (same : α → α → Bool) (l : List α) : (distinct same l).Pairwise (same · · = false) := by
  induction l with
  | nil => exact .nil
  | cons a l ih => exact .cons (by simp) (ih.filter _)

theorem distinct_covers {β : Type} {same : α → α → Bool} (f : α → β) (sound : ∀ a b, same a b → f a = f b)
    {l : List α} : ∀ a ∈ l, ∃ b ∈ distinct same l, f b = f a := by
  induction l with
  | nil => simp
  | cons first l ih =>
    refine List.forall_mem_cons.2 ⟨⟨first, by simp [distinct], rfl⟩, fun a ha => ?_⟩
    obtain ⟨b, hb, eq⟩ := ih a ha
    cases h : same first b
    · exact ⟨b, by simp [distinct, hb, h], eq⟩
    · exact ⟨first, by simp [distinct], (sound _ _ h).trans eq⟩

theorem exists_perm_cons {a : α} {l : List α} (h : a ∈ l) : ∃ rest, l.Perm (a :: rest) := by
  obtain ⟨before, after, rfl⟩ := List.append_of_mem h
  exact ⟨_, List.perm_middle⟩

/-- What holds of the empty list, of each class, and of disjoint unions, holds of any union of classes. -/
theorem union_of_classes {P : List α → Prop} (same : α → α → Bool) (refl : ∀ a, same a a)
    (classes : ∀ a b, same a b → same a = same b) (nil : P [])
    (union : ∀ l (p : α → Bool), P (l.filter p) → P (l.filter (!p ·)) → P l) :
    ∀ l : List α, (∀ a ∈ l, P (l.filter (same a))) → P l
  | [], _ => nil
  | a :: l, each => by
    refine union _ (same a) (each a (by simp)) ?_
    have rest : (a :: l).filter (!same a ·) = l.filter (!same a ·) := by simp [refl]
    rw [rest]
    refine union_of_classes same refl classes nil union _ fun b hb => ?_
    rw [← rest] at hb ⊢
    have ⟨mem, apart⟩ := List.mem_filter.1 hb
    rw [List.filter_filter, List.filter_congr (q := same b)]
    · exact each b mem
    · intro c _
      cases hb : same b c with
      | false => rfl
      | true =>
        cases ha : same a c with
        | false => rfl
        | true => simp [classes a c ha, ← classes b c hb, refl] at apart
termination_by l => l.length
decreasing_by exact Nat.lt_succ_of_le (List.length_filter_le ..)

/-- A function whose first values are worked out once. -/
structure Table (α : Type) where
  values : Array α
  rest : Nat → α

def Table.of (size : Nat) (f : Nat → α) : Table α := ⟨((List.range size).map f).toArray, f⟩

def Table.get (table : Table α) (i : Nat) : α :=
  if h : i < table.values.size then table.values[i] else table.rest i

@[simp] theorem Table.get_of (size : Nat) (f : Nat → α) : (Table.of size f).get = f := by
  funext i
  simp [Table.get, Table.of]

end Moatcheck
