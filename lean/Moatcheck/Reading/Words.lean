import Moatcheck.Checker.Cases

/-! Numbers and sets, as a certificate writes them. Nothing in this folder needs to be trusted. -/
namespace Moatcheck

/-- Text from a file, made safe for a message of one line. -/
def quote (text : String) : String :=
  "\"" ++ String.ofList ((text.toList.take 60).map fun c => if ' ' ≤ c && c ≤ '~' then c else '?') ++ "\""

@[macro_inline] def expect {α : Type} (value : Option α) (fault : Fault) : Checked α :=
  match value with
  | some a => .ok a
  | none => .error fault

def digitsValue (digits : List Char) : Nat := digits.foldl (fun n c => 10 * n + (c.toNat - '0'.toNat)) 0

def readNat (text : List Char) : Option Nat := if !text.isEmpty && text.all Char.isDigit then digitsValue text else none

def readInt : List Char → Option Int
  | '-' :: digits => (readNat digits).map (-·)
  | digits => (readNat digits).map (·)

/-- The text before and after the first `mark`. -/
def splitAt (mark : Char) (text : List Char) : Option (List Char × List Char) :=
  match text.span (· != mark) with
  | (before, _ :: after) => some (before, after)
  | _ => none

/-- Reads "-3" or "1/2", with at most `most` digits in each number. -/
def readFraction (most : Nat) (text : List Char) : Option Rat := do
  let (top, bottom) := (splitAt '/' text).getD (text, ['1'])
  guard (top.countP Char.isDigit ≤ most && bottom.length ≤ most && bottom.head? != some '0')
  return mkRat (← readInt top) (← readNat bottom)

/-- The members that the digits name, if they are some of `among`, in its order. -/
def readSet (digits : List Char) (among : List Nat) : Option (List Nat) := do
  let members ← digits.mapM fun digit => readNat [digit]
  guard (members.isSublist among)
  return members

end Moatcheck
