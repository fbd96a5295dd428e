import Moatcheck.Checker.Form

/-!
A generic point, with no limits. Move the true point by an infinitesimal amount in one direction, then by a far smaller
one in the next, and so on. A form is positive there if the first of its values that is not 0 is positive.
-/
namespace Moatcheck
variable {K : Type} [OrderedField K]

/-- Says which functions of the variables are positive, and which are at least 0. -/
structure Generic (K : Type) [OrderedField K] where
  (Pos NotNeg : ((Var → K) → K) → Prop)
  weaken : ∀ {F}, Pos F → NotNeg F
  zero : NotNeg fun _ => 0
  not_zero : ¬Pos fun _ => 0
  add : ∀ {F G}, NotNeg F → NotNeg G → NotNeg (fun x => F x + G x) ∧ (Pos F → Pos fun x => F x + G x)
  scale : ∀ {F c}, 0 < c → NotNeg F → NotNeg (fun x => c * F x) ∧ (Pos F → Pos fun x => c * F x)
  total : ∀ f : Form, NotNeg f.eval ∨ Pos fun x => -f.eval x

/-- No form but 0 vanishes. -/
def Generic.IsStrict (point : Generic K) : Prop := ∀ F, point.NotNeg F → point.Pos F ∨ ∀ x, F x = 0

/-- No direction at all. The point `near x flat` is `x` itself. -/
def Generic.flat : Generic K := ⟨fun _ => False, fun _ => True, nofun, trivial, nofun, by simp, by simp, by simp⟩

def Term.code (term : Term) : List Nat :=
  term.quantity.ctorIdx :: (match term.quantity with | .distance j | .share j => j | _ => 0) :: term.players

theorem Term.code_inj {a b : Term} (h : a.code = b.code) : a = b := by
  obtain ⟨a, _⟩ := a
  obtain ⟨b, _⟩ := b
  cases a <;> cases b <;> simp_all [Term.code, Quantity.ctorIdx]

/-- The variables are ordered by this, lexicographically. The terms come last. -/
def Var.code : Var → List Nat
  | distance u v => [0, u, v]
  | part t edge => 1 :: edge :: t.code
  | term t => 2 :: t.code

theorem Var.code_inj {a b : Var} (h : a.code = b.code) : a = b := by
  cases a <;> cases b <;> simp [Var.code] at h ⊢
  · exact h
  · exact ⟨Term.code_inj h.2, h.1⟩
  · exact Term.code_inj h

/-- The first of the coefficients that is not 0 is positive. -/
def LexPos (F : (Var → K) → K) : Prop := ∃ v, 0 < F (Form.unit v) ∧ ∀ w, w.code < v.code → F (Form.unit w) = 0

theorem LexPos.add {F G : (Var → K) → K} (first : LexPos F) (second : LexPos G) : LexPos fun x => F x + G x := by
  obtain ⟨v, pos, before⟩ := first
  obtain ⟨w, pos', before'⟩ := second
  rcases Std.lt_trichotomy v.code w.code with lt | eq | lt
  · exact ⟨v, by simpa [before' v lt], fun u h => by simp [before u h, before' u (List.lt_trans h lt)]⟩
  · obtain rfl := Var.code_inj eq
    exact ⟨v, by arith, fun u h => by simp [before u h, before' u h]⟩
  · exact ⟨w, by simpa [before w lt], fun u h => by simp [before' u h, before u (List.lt_trans h lt)]⟩

theorem LexPos.scale {F : (Var → K) → K} {c : K} (positive : 0 < c) : LexPos F → LexPos fun x => c * F x :=
  fun ⟨v, pos, before⟩ => ⟨v, mul_pos positive pos, fun w h => by simp [before w h]⟩

theorem LexPos.total {f : Form} (nonzero : f.isZero = false) :
    LexPos (K := K) f.eval ∨ LexPos fun x => -f.eval (K := K) x := by
  classical
  obtain ⟨v, ne⟩ := Form.exists_of_not_isZero (K := K) nonzero
  have listed {v} (ne : f.eval (Form.unit v) ≠ (0 : K)) :
      v ∈ (f.map (·.1)).filter fun v => f.eval (Form.unit v) ≠ (0 : K) :=
    List.mem_filter.2 ⟨Classical.byContradiction fun absent =>
      ne (Form.eval_unit_of_absent fun a ha eq => absent (List.mem_map.2 ⟨a, ha, eq⟩)), decide_eq_true ne⟩
  obtain ⟨v, mem, least⟩ := exists_least_by (fun a b : Var => a.code ≤ b.code) (fun _ _ => List.le_total ..)
    (fun _ _ _ => List.le_trans) (List.ne_nil_of_mem (listed ne))
  have before (w : Var) (lt : w.code < v.code) : f.eval (Form.unit w) = (0 : K) :=
    Classical.byContradiction fun ne => List.not_lt.2 (least w (listed ne)) lt
  rcases Std.lt_trichotomy 0 (f.eval (K := K) (Form.unit v)) with pos | zero | neg
  · exact .inl ⟨v, pos, before⟩
  · exact absurd zero.symm (of_decide_eq_true (List.mem_filter.1 mem).2)
  · exact .inr ⟨v, Lean.Grind.OrderedAdd.neg_pos_iff.2 neg,
      fun w lt => by simp only [before w lt, Lean.Grind.AddCommGroup.neg_zero]⟩

/-- The directions are the variables, one by one. -/
def Generic.units : Generic K where
  Pos := LexPos
  NotNeg F := LexPos F ∨ ∀ x, F x = 0
  weaken := .inl
  zero := .inr fun _ => rfl
  not_zero := fun ⟨_, pos, _⟩ => Std.lt_irrefl pos
  add {F G} first second := by
    have pos (h : LexPos F) : LexPos fun x => F x + G x := second.elim h.add fun zero => by simpa [zero]
    exact ⟨first.elim (.inl <| pos ·) fun zero => by simpa [zero], pos⟩
  scale positive nonneg := ⟨nonneg.imp (.scale positive) fun zero => by simp [zero], .scale positive⟩
  total f := by
    cases zero : f.isZero
    · exact (LexPos.total zero).imp_left .inl
    · exact .inl (.inr fun _ => Form.eval_of_isZero zero)

/-- The point `x`, moved a little towards the generic point `rest`. -/
def Generic.near (x : Var → K) (rest : Generic K) : Generic K where
  Pos F := 0 < F x ∨ F x = 0 ∧ rest.Pos F
  NotNeg F := 0 < F x ∨ F x = 0 ∧ rest.NotNeg F
  weaken h := h.imp_right (.imp_right rest.weaken)
  zero := .inr ⟨rfl, rest.zero⟩
  not_zero h := h.elim Std.lt_irrefl (rest.not_zero ·.2)
  add {F G} first second := by have := @rest.add F G; constructor <;> arith
  scale {F c} positive nonneg := by
    have := rest.scale (F := F) positive
    have := mul_pos (b := F x) positive
    have (zero : F x = 0) : c * F x = 0 := by simp [zero]
    constructor <;> arith
  total f := by have := rest.total f; arith

namespace Generic
variable {point : Generic K} {f g h : Form} {x : Var → K}

theorem IsStrict.near (strict : point.IsStrict) (x : Var → K) : (near x point).IsStrict := fun F nonneg =>
  nonneg.elim (.inl <| .inl ·) fun h => (strict F h.2).imp_left (.inr ⟨h.1, ·⟩)

def Positive (point : Generic K) (f : Form) : Prop := point.Pos f.eval
def Nonneg (point : Generic K) (f : Form) : Prop := point.NotNeg f.eval

theorem Positive.congr (pos : point.Positive f) (eq : ∀ x : Var → K, g.eval x = f.eval x) : point.Positive g := by
  rwa [Positive, funext eq]

theorem Nonneg.congr (nonneg : point.Nonneg f) (eq : ∀ x : Var → K, g.eval x = f.eval x) : point.Nonneg g := by
  rwa [Nonneg, funext eq]

theorem Positive.nonneg (pos : point.Positive f) : point.Nonneg f := point.weaken pos
theorem nonneg_nil : point.Nonneg [] := point.zero

theorem Positive.ne_zero (pos : point.Positive f) (zero : ∀ x : Var → K, f.eval x = 0) : False :=
  point.not_zero (funext zero ▸ pos)

theorem Positive.add (pos : point.Positive f) (nonneg : point.Nonneg g) : point.Positive (f.add g) := by
  rw [Positive, show (f.add g).eval (K := K) = _ from funext fun _ => Form.eval_add]
  exact (point.add pos.nonneg nonneg).2 pos

theorem Nonneg.add (first : point.Nonneg f) (second : point.Nonneg g) : point.Nonneg (f.add g) := by
  rw [Nonneg, show (f.add g).eval (K := K) = _ from funext fun _ => Form.eval_add]
  exact (point.add first second).1

theorem Positive.scale (pos : point.Positive f) {c : Rat} (positive : 0 < c) : point.Positive (f.scale c) := by
  rw [Positive, show (f.scale c).eval (K := K) = _ from funext fun _ => Form.eval_scale c]
  exact (point.scale (ofRat_pos positive) pos.nonneg).2 pos

theorem Nonneg.scale (nonneg : point.Nonneg f) {c : Rat} (le : 0 ≤ c) : point.Nonneg (f.scale c) := by
  by_cases zero : c = 0
  · exact nonneg_nil.congr (by simp [zero])
  · rw [Nonneg, show (f.scale c).eval (K := K) = _ from funext fun _ => Form.eval_scale c]
    exact (point.scale (ofRat_pos (by arith)) nonneg).1

theorem Nonneg.total {α : Type} {l : List α} {f : α → Form} (each : ∀ a ∈ l, point.Nonneg (f a)) :
    point.Nonneg (Form.total l f) := by
  induction l with
  | nil => exact nonneg_nil
  | cons a l ih => exact (each a (by simp)).add (ih fun b hb => each b (by simp [hb]))

theorem nonneg_or (point : Generic K) (f : Form) : point.Nonneg f ∨ point.Positive (Form.sub [] f) :=
  (point.total f).imp_right fun pos => by
    rwa [Positive, show (Form.sub [] f).eval = fun x => -f.eval (K := K) x from
      funext fun x => by rw [Form.eval_sub, Form.eval_nil]; arith]

theorem Nonneg.value (nonneg : (near x point).Nonneg f) : 0 ≤ f.eval x := nonneg.elim le_of_lt (Std.le_of_eq ·.1.symm)

theorem nonneg_flat : (near x flat).Nonneg f ↔ 0 ≤ f.eval x :=
  ⟨Nonneg.value, fun le => (Std.le_iff_lt_or_eq.1 le).imp_right (⟨·.symm, trivial⟩)⟩

theorem positive_flat : (near x flat).Positive f ↔ 0 < f.eval x := ⟨(·.elim id (·.2.elim)), .inl⟩

theorem Positive.near (pos : point.Positive f) (nonneg : 0 ≤ f.eval x) : (near x point).Positive f :=
  (Std.le_iff_lt_or_eq.1 nonneg).imp_right fun eq => ⟨eq.symm, pos⟩

theorem units_var (v : Var) : (units (K := K)).Positive (.var v) :=
  ⟨v, by simp only [Form.eval_var, Form.unit, if_pos]; arith,
    fun w lt => by simp [Form.unit, show v ≠ w from fun eq => List.lt_irrefl _ (eq ▸ lt)]⟩

/-- The term is below every positive form that has no terms. -/
def Tiny (point : Generic K) (term : Term) : Prop :=
  ∀ f : Form, f.isPlain → point.Positive f → point.Positive (f.sub (.var (.term term)))

theorem units_tiny (term : Term) : (units (K := K)).Tiny term := by
  intro f plain ⟨v, pos, before⟩
  have early : v.code < (Var.term term).code := by
    cases v with
    | term t =>
      rw [Form.eval_unit_of_absent fun a ha eq => by simpa [eq] using List.all_eq_true.1 plain a ha] at pos
      exact absurd pos Std.lt_irrefl
    | _ => exact List.Lex.rel (by decide)
  have same {w : Var} (lt : w.code < (Var.term term).code) :
      (f.sub (.var (.term term))).eval (Form.unit w) = f.eval (K := K) (Form.unit w) := by
    rw [Form.eval_sub, Form.eval_var, Form.unit, if_neg fun eq : Var.term term = w => List.lt_irrefl _ (eq ▸ lt)]
    arith
  exact ⟨v, same early ▸ pos, fun w lt => (same (List.lt_trans lt early)).trans (before w lt)⟩

theorem Tiny.near {term : Term} (tiny : point.Tiny term) (zero : x (.term term) = 0) : (near x point).Tiny term := by
  intro f plain pos
  have same : (f.sub (.var (.term term))).eval x = f.eval x := by rw [Form.eval_sub, Form.eval_var]; arith
  exact pos.imp (same ▸ ·) fun h => ⟨same.trans h.1, tiny f plain h.2⟩

end Generic
end Moatcheck
