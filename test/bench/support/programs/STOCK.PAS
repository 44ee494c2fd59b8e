{ A warehouse: takes in articles, keeps them in a tree by name, books orders and values the stock. It never ends. }
{$A-}
program Stock;

const
  Articles = 60;
  Orders = 150;

type
  Name = string[24];
  Line = string[80];
  Quality = (Heavy, Fragile, Imported, Scarce);
  Link = ^Article;
  Article = record
    Title: Name;
    Count: Integer;
    Price: Real;
    Qualities: set of Quality;
    Left, Right: Link
  end;

const
  Materials: array[0..5] of Name = ('brass', 'steel', 'glass', 'oak', 'rubber', 'copper');
  Parts: array[0..7] of Name = ('bolt', 'hinge', 'pipe', 'washer', 'panel', 'valve', 'spring', 'handle');

var
  Root, Heap: Link;
  List: array[1..Articles] of Link;
  Listed, Week, Refused: Integer;
  Sales: Real;

function Capitals(Words: Name): Name;
var
  I: Integer;
begin
  for I := 1 to Length(Words) do
    if Words[I] in ['a'..'z'] then Words[I] := Chr(Ord(Words[I]) - 32);
  Capitals := Words
end;

function AnyTitle: Name;
var
  Size: Name;
begin
  Str(4 + 2 * Random(2), Size);
  AnyTitle := Materials[Random(6)] + ' ' + Parts[Random(8)] + ' M' + Size
end;

function Add(Node: Link; Wanted: Name): Link;
var
  Q: Quality;
begin
  if Node = nil then
  begin
    New(Node);
    with Node^ do
    begin
      Title := Wanted;
      Count := 20 + Random(200);
      Price := 0.5 + Random(4000) / 100;
      Qualities := [];
      for Q := Heavy to Scarce do
        if Random(4) = 0 then Qualities := Qualities + [Q];
      Left := nil;
      Right := nil
    end;
    Listed := Listed + 1;
    List[Listed] := Node
  end
  else if Wanted < Node^.Title then Node^.Left := Add(Node^.Left, Wanted)
  else if Wanted > Node^.Title then Node^.Right := Add(Node^.Right, Wanted)
  else Node^.Count := Node^.Count + 50;
  Add := Node
end;

function Find(Wanted: Name): Link;
var
  Node: Link;
  Found: Boolean;
begin
  Node := Root;
  Found := False;
  while (Node <> nil) and not Found do
    if Wanted = Node^.Title then Found := True
    else if Wanted < Node^.Title then Node := Node^.Left
    else Node := Node^.Right;
  Find := Node
end;

{ An order reads "12 x oak panel M4". }
procedure Book(Order: Line);
var
  Cross, Amount, Error: Integer;
  Node: Link;
  Sum: Real;
begin
  Cross := Pos(' x ', Order);
  Val(Copy(Order, 1, Cross - 1), Amount, Error);
  Node := Find(Capitals(Copy(Order, Cross + 3, 24)));
  if (Error <> 0) or (Node = nil) then Refused := Refused + 1
  else
    with Node^ do
    begin
      if Amount > Count then Amount := Count;
      Count := Count - Amount;
      Sum := Amount * Price;
      case Amount div 10 of
        0: Sum := Sum + 1.5;
        1, 2: Sum := Sum * 0.97
      else
        Sum := Sum * 0.92
      end;
      if Qualities * [Heavy, Fragile] <> [] then Sum := Sum + 0.15 * Amount;
      if Imported in Qualities then Sum := Sum * 1.12;
      Sales := Sales + Int(Sum * 100 + 0.5) / 100
    end
end;

function Worth(Node: Link): Real;
begin
  if Node = nil then Worth := 0
  else Worth := Worth(Node^.Left) + Node^.Count * Node^.Price + Worth(Node^.Right)
end;

procedure SortByCount(First, Last: Integer);
var
  I, J, Middle: Integer;
  Other: Link;
begin
  I := First;
  J := Last;
  Middle := List[(First + Last) div 2]^.Count;
  repeat
    while List[I]^.Count < Middle do I := I + 1;
    while List[J]^.Count > Middle do J := J - 1;
    if I <= J then
    begin
      Other := List[I];
      List[I] := List[J];
      List[J] := Other;
      I := I + 1;
      J := J - 1
    end
  until I > J;
  if First < J then SortByCount(First, J);
  if I < Last then SortByCount(I, Last)
end;

procedure Report;
var
  I: Integer;
begin
  SortByCount(1, Listed);
  for I := 1 to 3 do
    with List[I]^ do
      Writeln(Title: 24, Count: 5, ' left, order ', Round(Sqrt(2 * 900 * 12.5 / (0.2 * Price))));
  Writeln('Week ', Week, ': sold ', Sales: 9: 2, ', in stock ', Worth(Root): 9: 2, ', refused ', Refused)
end;

procedure Trade;
var
  I: Integer;
  Amount: Name;
begin
  Root := nil;
  Listed := 0;
  Refused := 0;
  Sales := 0;
  for I := 1 to Articles do Root := Add(Root, Capitals(AnyTitle));
  for I := 1 to Orders do
  begin
    Str(1 + Random(40), Amount);
    Book(Amount + ' x ' + AnyTitle)
  end
end;

begin
  Week := 0;
  repeat
    Week := Week + 1;
    Mark(Heap);
    Trade;
    Report;
    Release(Heap)
  until False
end.
