import Moatcheck.Reading.Expressions

/-! JSON. Lean's own reader would link all of its compiler into the checker, and make it slow to start. -/
namespace Moatcheck

inductive Json
  | null
  | bool (b : Bool)
  | number (q : Rat)
  | string (text : String)
  | array (items : List Json)
  | object (fields : List (String × Json))

namespace Json

abbrev Reader := StateT (List Char) Option

def takes (word : String) : Reader Bool := modifyGet fun rest =>
  let rest := rest.dropWhile Char.isWhitespace
  if word.toList.isPrefixOf rest then (true, rest.drop word.length) else (false, rest)

def hexadecimal (digits : List Char) : Option Nat :=
  digits.foldlM (fun n c => ("0123456789abcdef".toList.idxOf? c.toLower).map (16 * n + ·)) 0

def restOfString (read : String) : List Char → Option (String × List Char)
  | '"' :: rest => some (read, rest)
  | '\\' :: 'u' :: a :: b :: c :: d :: rest => do restOfString (read.push (.ofNat (← hexadecimal [a, b, c, d]))) rest
  | '\\' :: c :: rest => do
    restOfString (read.push (← ("\"\\/bfnrt".toList.zip "\"\\/\x08\x0c\n\r\t".toList).lookup c)) rest
  | c :: rest => if c < ' ' then none else restOfString (read.push c) rest
  | [] => none

def readNumber : Reader Rat := do
  let sign := if ← takes "-" then -1 else 1
  let text ← modifyGet fun rest => rest.splitAt (tokenLength rest)
  let whole := text.takeWhile Char.isDigit
  guard (whole.length = 1 || whole.head?.any (· != '0'))
  guard (text[whole.length]? != some '.' || text[whole.length + 1]?.any Char.isDigit)
  return sign * (← readDecimal (String.ofList text))

def readItems {α : Type} (item : Reader α) (close : String) : Reader (List α) := do
  if ← takes close then return []
  let mut items := #[← item]
  while ← takes "," do items := items.push (← item)
  guard (← takes close)
  return items.toList

def readValue (depth : Nat) : Reader Json := do
  let depth + 1 := depth | failure
  let field : Reader (String × Json) := do
    guard (← takes "\"")
    let name ← (restOfString "" : Reader String)
    guard (← takes ":")
    return (name, ← readValue depth)
  if ← takes "null" then return null
  if ← takes "true" then return bool true
  if ← takes "false" then return bool false
  if ← takes "\"" then return string (← (restOfString "" : Reader String))
  if ← takes "[" then return array (← readItems (readValue depth) "]")
  if ← takes "{" then return object (← readItems field "}")
  return number (← readNumber)

def read (text : String) : Option Json := do
  let (value, rest) ← (readValue 100).run text.toList
  guard (rest.all Char.isWhitespace)
  return value

def fields : Json → Option (List (String × Json)) | object fields => fields | _ => none
def items : Json → Option (List Json) | array items => items | _ => none
def text : Json → Option String | string text => text | _ => none

/-- Of two fields with one name, the later counts. -/
def field (json : Json) (name : String) : Option Json := json.fields.bind (·.reverse.lookup name)

end Json
end Moatcheck
