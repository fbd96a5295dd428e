import Moatcheck.Basic.Sums

/-! Linear forms with rational coefficients. -/
namespace Moatcheck
variable {K α : Type} [OrderedField K]

deriving instance DecidableEq for Quantity, Term, Operator, Expr, Rule

/-- A distance between two points, the length or value of an edge in a term's tree, or a term. -/
inductive Var
  | distance (u v : Nat)
  | part (term : Term) (edge : Nat)
  | term (term : Term)
  deriving DecidableEq

def Var.between (u v : Nat) : Var := if u ≤ v then .distance u v else .distance v u

theorem Var.between_comm (u v : Nat) : Var.between u v = .between v u := by grind [Var.between]

theorem Var.between_inj {u v a b : Nat} : Var.between u v = .between a b ↔ u = a ∧ v = b ∨ u = b ∧ v = a := by
  grind [Var.between]

/-- Forms are kept in this order, so that equal variables meet in a sum. Only the speed depends on it. -/
def Var.key : Var → Nat
  | distance u v => 16 * u + v
  | part _ edge => 256 + edge
  | term _ => 512

abbrev Form := List (Var × Rat)

namespace Form
variable {x : Var → K} {f g : Form}

def eval (f : Form) (x : Var → K) : K := sum f fun a => ofRat a.2 * x a.1

def var (v : Var) : Form := [(v, 1)]
def distance (p : Pair) : Form := var (.between p.1 p.2)

def add : Form → Form → Form
  | [], g => g
  | f, [] => f
  | a :: f, b :: g =>
    if a.1.key < b.1.key then a :: add f (b :: g)
    else if a.1 = b.1 then
      let c := a.2 + b.2
      if c = 0 then add f g else (a.1, c) :: add f g
    else b :: add (a :: f) g
termination_by f g => f.length + g.length

def scale (c : Rat) (f : Form) : Form := if c = 1 then f else if c = 0 then [] else f.map fun a => (a.1, c * a.2)
def sub (f g : Form) : Form := f.add (g.map fun a => (a.1, -a.2))
def total (l : List α) (f : α → Form) : Form := l.foldr (fun a rest => (f a).add rest) []
def rename (f : Form) (image : Var → Var) : Form := f.map fun a => (image a.1, a.2)

def coefficient (v : Var) : Form → Rat
  | [] => 0
  | a :: f => if a.1 = v then (if f.any (·.1 = v) then a.2 + coefficient v f else a.2) else coefficient v f

def isZero (f : Form) : Bool := f.all fun a => coefficient a.1 f = 0

def same (f g : Form) : Bool :=
  let agrees (a : Var × Rat) : Bool := coefficient a.1 f = coefficient a.1 g
  f.all agrees && g.all agrees

@[simp] theorem eval_nil : eval [] x = 0 := rfl
theorem eval_cons (a : Var × Rat) : eval (a :: f) x = ofRat a.2 * x a.1 + f.eval x := rfl
@[simp] theorem eval_var (v : Var) : (var v).eval x = x v := by simp [var, eval]
@[simp] theorem eval_distance (p : Pair) : (distance p).eval x = x (.between p.1 p.2) := eval_var _

@[simp] theorem eval_add : (f.add g).eval x = f.eval x + g.eval x := by
  fun_induction add f g with
  | case1 | case2 => simp
  | case3 | case6 => simp only [eval_cons] at *; arith
  | case4 a f b g _ same c zero ih =>
    have : (ofRat a.2 + ofRat b.2 : K) = 0 := by rw [← ofRat_add, ← ofRat_zero]; exact congrArg _ zero
    simp only [eval_cons, ih, same]
    arith
  | case5 a f b g _ same c _ ih => simp only [eval_cons, ih, same, c, ofRat_add]; arith

@[simp] theorem eval_scale (c : Rat) : (scale c f).eval x = ofRat c * f.eval x := by
  unfold scale
  split
  · simp [*]
  split
  · simp [*]
  rw [eval, eval, sum_map, ← sum_mul]
  exact sum_congr fun _ _ => by rw [ofRat_mul]; arith

@[simp] theorem eval_sub : (f.sub g).eval x = f.eval x - g.eval x := by
  have : eval (g.map fun a => (a.1, -a.2)) x = -1 * g.eval x := by
    rw [eval, eval, sum_map, ← sum_mul]
    exact sum_congr fun _ _ => by rw [ofRat_neg]; arith
  rw [sub, eval_add, this]
  arith

@[simp] theorem eval_total (l : List α) (f : α → Form) : (total l f).eval x = sum l fun a => (f a).eval x := by
  induction l with
  | nil => rfl
  | cons a l ih => exact eval_add.trans (congrArg _ ih)

theorem eval_rename (image : Var → Var) : (f.rename image).eval x = f.eval fun v => x (image v) := sum_map ..

theorem eval_congr {x' : Var → K} (h : ∀ a ∈ f, x a.1 = x' a.1) : f.eval x = f.eval x' :=
  sum_congr fun a ha => by rw [h a ha]

/-- The point at which one variable is 1 and the others are 0. -/
def unit (v : Var) : Var → K := fun w => if w = v then 1 else 0

theorem eval_unit_of_absent {v : Var} (absent : ∀ a ∈ f, a.1 ≠ v) : f.eval (unit v) = (0 : K) :=
  sum_eq_zero fun a ha => by simp [unit, absent a ha]

theorem eval_unit (v : Var) : f.eval (unit v) = (ofRat (f.coefficient v) : K) := by
  induction f with
  | nil => exact ofRat_zero.symm
  | cons a f ih =>
    rw [eval_cons, coefficient]
    split
    next eq =>
      split
      next => simp [ih, unit, eq, ofRat_add]
      next absent =>
        rw [eval_unit_of_absent fun b hb eq => absent (List.any_eq_true.2 ⟨b, hb, decide_eq_true eq⟩)]
        simp [unit, eq]
    next ne => simp [ih, unit, ne]

theorem eval_eq_zero (units : ∀ v, f.eval (unit v) = (0 : K)) : f.eval x = 0 := by
  refine union_of_classes (P := fun f => eval f x = 0) (fun a b => b.1 = a.1) (by simp)
    (fun a b h => by rw [of_decide_eq_true h]) rfl (fun l p a b => ?_) f fun a _ => ?_
  · rw [eval, sum_split p, ← eval, ← eval, a, b, add_zero]
  · rw [← mul_zero (x a.1), ← units a.1, eval, eval, sum_filter, ← sum_mul]
    exact sum_congr fun b _ => by by_cases h : b.1 = a.1 <;> simp [unit, h, Lean.Grind.CommSemiring.mul_comm]

theorem eval_of_isZero (h : f.isZero) : f.eval x = 0 := eval_eq_zero fun v => by
  by_cases present : ∃ a ∈ f, a.1 = v
  · obtain ⟨a, ha, rfl⟩ := present
    rw [eval_unit, of_decide_eq_true (List.all_eq_true.1 h a ha), ofRat_zero]
  · exact eval_unit_of_absent fun a ha eq => present ⟨a, ha, eq⟩

theorem exists_of_not_isZero (h : f.isZero = false) : ∃ v, f.eval (unit v) ≠ (0 : K) :=
  have ⟨a, _, ne⟩ := List.all_eq_false.1 h
  ⟨a.1, eval_unit (K := K) a.1 ▸ ofRat_ne_zero (by simpa using ne)⟩

theorem eval_of_same (h : f.same g) : f.eval x = g.eval x := by
  simp only [same, ← List.all_append, List.all_eq_true, decide_eq_true_eq] at h
  have := eval_eq_zero (f := f.sub g) (x := x) fun v => by
    rw [eval_sub]
    by_cases present : ∃ a ∈ f ++ g, a.1 = v
    · obtain ⟨a, ha, rfl⟩ := present
      rw [eval_unit, eval_unit, h a ha, Lean.Grind.AddCommGroup.sub_self]
    · rw [eval_unit_of_absent fun a ha eq => present ⟨a, by simp [ha], eq⟩,
        eval_unit_of_absent fun a ha eq => present ⟨a, by simp [ha], eq⟩, Lean.Grind.AddCommGroup.sub_self]
  rw [eval_sub] at this
  arith

theorem exists_of_not_same (h : f.same g = false) : ∃ x : Var → K, f.eval x ≠ g.eval x := by
  simp only [same, ← List.all_append, List.all_eq_false, decide_eq_true_eq] at h
  obtain ⟨a, _, ne⟩ := h
  have := ofRat_ne_zero (K := K) (q := f.coefficient a.1 + -g.coefficient a.1) (by arith)
  rw [ofRat_add, ofRat_neg] at this
  exact ⟨unit a.1, by rw [eval_unit, eval_unit]; arith⟩

/-- No term occurs in the form. -/
def isPlain (f : Form) : Bool := f.all fun a => !(a.1 matches .term _)

end Form
end Moatcheck
