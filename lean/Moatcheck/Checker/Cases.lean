import Moatcheck.Checker.Form

/-! Guards, and the cases of an expression with `min` and `max`. -/
namespace Moatcheck

/-- A file that is `wrong` does not prove its claims. One that is `unreadable` is not in a format that is covered. -/
inductive Fault
  | wrong (cause : String)
  | unreadable (cause : String)

abbrev Checked := Except Fault

@[macro_inline] def demand (condition : Bool) (cause : String) : Checked Unit :=
  if condition then .ok () else .error (.wrong cause)

@[macro_inline] def readable (condition : Bool) (cause : String) : Checked Unit :=
  if condition then .ok () else .error (.unreadable cause)

/-- A form that is at least 0 or, if it is strict, positive. Few guards are ever used, so it is worked out on demand. -/
structure Guard where
  (form : Thunk Form) (isStrict : Bool)

@[macro_inline] def Guard.weak (form : Form) : Guard := ⟨.mk fun _ => form, false⟩
@[macro_inline] def Guard.strict (form : Form) : Guard := ⟨.mk fun _ => form, true⟩

/-- A value, where some guards hold. -/
abbrev Cases (α : Type) := List (α × List Guard)

/-- Each case of the first with each of the second, and then with each case of what `join` makes of their values. -/
def combine {α β γ : Type} (firsts : Cases α) (seconds : Cases β) (join : α → β → Checked (Cases γ)) :
    Checked (Cases γ) := do
  let joined ← (firsts.flatMap fun a => seconds.map (a, ·)).mapM fun (a, b) => do
    return (← join a.1 b.1).map fun c => (c.1, a.2 ++ b.2 ++ c.2)
  readable (joined.flatten.length ≤ 1024) "min and max make too many cases"
  return joined.flatten

/-- Every way to take one case for each item. The first item's varies most slowly. -/
def together {α β : Type} (cases : α → Checked (Cases β)) : List α → Checked (Cases (List (α × β)))
  | [] => return [([], [])]
  | item :: items => do
    combine (← cases item) (← together cases items) fun first rest => return [((item, first) :: rest, [])]

/-- A constant and a form. -/
abbrev Linear := Rat × Form

def Linear.sub (a b : Linear) : Linear := (a.1 + -b.1, a.2.sub b.2)

/-- The value is `a` where `lead` is at least 0, and else `b`. -/
def Linear.choose (lead a b : Linear) : Checked (Cases Linear) := do
  if lead.2.isZero then return [(if 0 ≤ lead.1 then a else b, [])]
  else
    readable (lead.1 = 0) "it has a constant term, which does not scale with the costs"
    return [(a, [.weak lead.2]), (b, [.strict (Form.sub [] lead.2)])]

def Operator.cases (a b : Linear) : Operator → Checked (Cases Linear)
  | add => return [((a.1 + b.1, a.2.add b.2), [])]
  | sub => return [(a.sub b, [])]
  | mul => do
    readable (a.2.isZero || b.2.isZero) "a product of quantities is not linear"
    return [((a.1 * b.1, (a.2.scale b.1).add (b.2.scale a.1)), [])]
  | div => do
    readable (b.2.isZero && b.1 ≠ 0) "it divides by 0 or by a quantity"
    return [((a.1 * b.1⁻¹, a.2.scale b.1⁻¹), [])]
  | min => (b.sub a).choose a b
  | max => (a.sub b).choose a b

def Expr.cases {V : Type} (read : V → Checked Linear) : Expr V → Checked (Cases Linear)
  | number q => return [((q, []), [])]
  | var v => do return [(← read v, [])]
  | apply operator a b => do combine (← a.cases read) (← b.cases read) fun a b => operator.cases a b

/-- The cases of an expression that scales with the costs. -/
def Expr.forms {V : Type} (read : V → Checked Linear) (e : Expr V) : Checked (Cases Form) := do
  let cases ← e.cases read
  readable (cases.all (·.1.1 = 0)) "it has a constant term, which does not scale with the costs"
  return cases.map fun c => (c.1.2, c.2)

/-- A sum of positive multiples of distances. -/
def Form.isLength (f : Form) : Bool := f.all fun a => 0 < a.2 && a.1 matches .distance ..

/-- The cases of a death time. A time below 0 counts as 0. -/
def Expr.times (read : Nat → Checked Linear) (death : Expr Nat) : Checked (Cases Form) := do
  combine (← death.forms read) [((), [])] fun time _ =>
    if time.isLength then return [(time, [])]
    else if time.isZero then .error (.unreadable "a death time has a term with the coefficient 0")
    else return [(time, [.weak time]), ([], [.strict (Form.sub [] time)])]

end Moatcheck
