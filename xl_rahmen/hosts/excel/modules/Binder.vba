' Enters calls of our functions again under their plain names. Other programs and computers put
' a qualifier before a name, and Excel may leave a stored name unbound until it is entered.
' Nothing but a qualifier is ever taken out of a formula, and no other cell is touched.
' This is a class module, so no cell can call what stands here.
Option Explicit

Private Const STEM As String = "RAHMEN_"
Private Const LONGEST_ARRAY_FORMULA As Long = 255
Private Const NAME_ERROR As String = "2029"
Private Const MANUAL As Long = -4135
Private Const EXCEL_LINKS As Long = 1
Private Const IGNORE_ESCAPE As Long = 0

Private isLinked As Boolean
Private hasBegun As Boolean
Private hadEvents As Boolean
Private hadAlerts As Boolean
Private hadCalculation As Long
Private hadEscape As Long

Public Sub Bind(ByVal book As Object, ByVal addInPath As String)
    Dim sheet As Object, wasSaved As Boolean
    On Error Resume Next
    wasSaved = book.Saved
    isLinked = False
    isLinked = HasLink(book, addInPath)
    For Each sheet In book.Worksheets
        BindSheet sheet
    Next sheet
    BindNames book
    If hasBegun Then
        Finish
        If wasSaved Then book.Saved = True
    End If
End Sub

' Excel keeps a link to the add-in in every workbook whose calls it has bound.
Private Function HasLink(ByVal book As Object, ByVal addInPath As String) As Boolean
    Dim links As Variant, link As Variant
    links = book.LinkSources(EXCEL_LINKS)
    If Not IsArray(links) Then Exit Function
    For Each link In links
        If LCase(link) = LCase(addInPath) Then HasLink = True
    Next link
End Function

' Runs before the first change. Esc is off meanwhile, so that Finish is always reached.
Private Sub Begin()
    If hasBegun Then Exit Sub
    On Error Resume Next
    hadEscape = Application.EnableCancelKey
    Application.EnableCancelKey = IGNORE_ESCAPE
    hadEvents = Application.EnableEvents
    hadAlerts = Application.DisplayAlerts
    hadCalculation = Application.Calculation
    hasBegun = True
    Application.EnableEvents = False
    Application.DisplayAlerts = False
    Application.Calculation = MANUAL
End Sub

Private Sub Finish()
    On Error Resume Next
    Application.DisplayAlerts = hadAlerts
    Application.EnableEvents = hadEvents
    Application.Calculation = hadCalculation
    Application.EnableCancelKey = hadEscape
    hasBegun = False
End Sub

Private Sub BindSheet(ByVal sheet As Object)
    Dim waiting As Collection, may As Variant
    Set waiting = UnboundCells(sheet.UsedRange)
    If waiting.Count = 0 Then Exit Sub
    Begin
    If Not sheet.ProtectContents Then
        EnterAll waiting
        Exit Sub
    End If
    ' The protection comes back as it was. A sheet with a password is left alone, and named.
    With sheet.Protection
        may = Array(sheet.ProtectDrawingObjects, sheet.ProtectScenarios, sheet.ProtectionMode, _
            .AllowFormattingCells, .AllowFormattingColumns, .AllowFormattingRows, _
            .AllowInsertingColumns, .AllowInsertingRows, .AllowInsertingHyperlinks, _
            .AllowDeletingColumns, .AllowDeletingRows, .AllowSorting, .AllowFiltering, _
            .AllowUsingPivotTables)
    End With
    On Error Resume Next
    sheet.Unprotect ""
    If sheet.ProtectContents Then
        Application.StatusBar = "xl-rahmen: if sheet " & sheet.Name & " shows #NAME?, unprotect it, save, and open it again"
        Exit Sub
    End If
    EnterAll waiting
    sheet.Protect "", may(0), True, may(1), may(2), may(3), may(4), may(5), may(6), may(7), may(8), may(9), may(10), may(11), may(12), may(13)
End Sub

' Returns the cells to enter again; of an array formula, its first cell.
Private Function UnboundCells(ByVal used As Object) As Collection
    Dim texts As Variant, i As Long, j As Long, cell As Object, waiting As New Collection
    Set UnboundCells = waiting
    texts = used.Formula
    If Not IsArray(texts) Then
        If IsUnbound(used) Then waiting.Add used
        Exit Function
    End If
    For i = LBound(texts, 1) To UBound(texts, 1)
        For j = LBound(texts, 2) To UBound(texts, 2)
            If InStr(1, CStr(texts(i, j)), STEM, vbTextCompare) > 0 Then
                Set cell = used.Cells(i - LBound(texts, 1) + 1, j - LBound(texts, 2) + 1)
                If IsUnbound(cell) Then waiting.Add cell
                If IsInArray(cell) Then Forget texts, i, j, cell.CurrentArray
            End If
        Next j
    Next i
End Function

Private Sub Forget(texts As Variant, ByVal top As Long, ByVal first As Long, ByVal block As Object)
    Dim i As Long, j As Long
    For i = top To top + block.Rows.Count - 1
        For j = first To first + block.Columns.Count - 1
            texts(i, j) = ""
        Next j
    Next i
End Sub

Private Function IsInArray(ByVal cell As Object) As Boolean
    On Error Resume Next
    IsInArray = cell.HasArray
End Function

' A text that only looks like a formula is none.
Private Function IsUnbound(ByVal cell As Object) As Boolean
    Dim showsNameError As Boolean
    If Not cell.HasFormula Then Exit Function
    If IsError(cell.Value) Then showsNameError = Right(CStr(cell.Value), 4) = NAME_ERROR
    IsUnbound = NeedsEntering(cell.Formula, showsNameError)
End Function

Private Function NeedsEntering(ByVal formulaText As String, ByVal showsNameError As Boolean) As Boolean
    Dim calls As New Collection
    If Plain(formulaText, calls) <> formulaText Then
        NeedsEntering = True
    ElseIf calls.Count > 0 Then
        NeedsEntering = showsNameError Or Not isLinked
    End If
End Function

Private Sub BindNames(ByVal book As Object)
    Dim defined As Object, calls As New Collection
    For Each defined In book.Names
        If NeedsEntering(defined.RefersTo, False) Then
            Begin
            defined.RefersTo = Plain(defined.RefersTo, calls)
        End If
    Next defined
End Sub

Private Sub EnterAll(ByVal waiting As Collection)
    Dim cell As Object
    On Error Resume Next
    For Each cell In waiting
        If IsInArray(cell) Then
            EnterArray cell.CurrentArray
        Else
            EnterCell cell
        End If
    Next cell
End Sub

' Formula2 keeps a formula's spilling and its @. An Excel without dynamic arrays lacks it.
Private Sub EnterCell(ByVal cell As Object)
    Dim formulaText As String, calls As New Collection, isText As Boolean
    On Error Resume Next
    isText = cell.NumberFormat = "@"
    If isText Then cell.NumberFormat = "General"
    formulaText = cell.Formula2
    If Len(formulaText) > 0 Then
        cell.Formula2 = Plain(formulaText, calls)
    Else
        cell.Formula = Plain(cell.Formula, calls)
    End If
    If isText Then cell.NumberFormat = "@"
End Sub

' FormulaArray takes 255 characters. A longer formula is mended by Replace, call by call,
' but only if that leaves its texts as they are.
Private Sub EnterArray(ByVal block As Object)
    Dim formulaText As String, wanted As String, replaced As String
    Dim calls As New Collection, written As Variant, target As Object
    formulaText = block.Cells(1, 1).Formula
    wanted = Plain(formulaText, calls)
    If Len(wanted) <= LONGEST_ARRAY_FORMULA Then
        On Error Resume Next
        block.FormulaArray = wanted
        If Err.Number = 0 Then Exit Sub
        On Error GoTo 0
    End If
    replaced = formulaText
    For Each written In calls
        replaced = Replace(replaced, written, NameIn(written), 1, -1, vbBinaryCompare)
    Next written
    If replaced <> wanted Then
        Application.StatusBar = "xl-rahmen: if " & block.Worksheet.Name & "!" & block.Address & " shows #NAME?, enter its formula again"
        Exit Sub
    End If
    ' Replace would take one cell for the whole sheet, and else the scope that was used last.
    Set target = block
    If block.Cells.Count = 1 Then Set target = Application.Union(block, block.Worksheet.Cells(block.Worksheet.Rows.Count, block.Worksheet.Columns.Count))
    target.Find STEM
    For Each written In calls
        target.Replace Replace(Replace(Replace(written, "~", "~~"), "*", "~*"), "?", "~?"), NameIn(written), xlPart, xlByRows, True
    Next written
End Sub

Private Function NameIn(ByVal written As String) As String
    NameIn = Mid(written, InStrRev(UCase(written), STEM))
End Function

' Returns the formula without the qualifiers of our calls, and adds each call to the list as it
' was written. Quoted texts, sheet names and square brackets are passed over whole.
Public Function Plain(ByVal formulaText As String, ByVal calls As Collection) As String
    Dim at As Long, operand As String, piece As String, done As String
    Plain = formulaText
    If InStr(1, formulaText, STEM, vbTextCompare) = 0 Then Exit Function
    at = 1
    Do While at <= Len(formulaText)
        piece = Mid(formulaText, at, PieceLength(formulaText, at))
        at = at + Len(piece)
        If piece = "(" And IsOurCall(operand) Then
            calls.Add operand & piece
            done = done & NameIn(operand) & piece
            operand = ""
        ElseIf InStr("""=(){},;:+-*/^&<>@% " & vbCr & vbLf, Left(piece, 1)) > 0 Then
            done = done & operand & piece
            operand = ""
        Else
            operand = operand & piece
        End If
    Loop
    Plain = done & operand
End Function

Private Function PieceLength(ByVal formulaText As String, ByVal at As Long) As Long
    Dim opening As String, last As Long, depth As Long
    opening = Mid(formulaText, at, 1)
    last = at
    If opening = """" Or opening = "'" Then
        last = InStr(at + 1, formulaText, opening)
        If last = 0 Then last = Len(formulaText)
    ElseIf opening = "[" Then
        depth = 1
        Do While depth > 0 And last < Len(formulaText)
            last = last + 1
            Select Case Mid(formulaText, last, 1)
                Case "[": depth = depth + 1
                Case "]": depth = depth - 1
                Case "'": last = last + 1
            End Select
        Loop
    ElseIf LCase(Mid(formulaText, at, Len("${file}!"))) = "${file}!" Then
        last = at + Len("${file}")
    End If
    PieceLength = last - at + 1
End Function

Private Function IsOurCall(ByVal operand As String) As Boolean
    Dim at As Long, endings As String
    at = InStrRev(UCase(operand), STEM)
    If at = 0 Then Exit Function
${endings}
    If InStr(endings, "|" & UCase(Mid(operand, at + Len(STEM))) & "|") = 0 Then Exit Function
    IsOurCall = IsQualifier(LCase(Left(operand, at - 1)))
End Function

' A qualifier is nothing, a prefix of another program, the number of a link, or an add-in's file.
Private Function IsQualifier(ByVal head As String) As Boolean
    Dim prefix As Variant
    For Each prefix In Array("", "${file}!", ${prefixes})
        If head = LCase(prefix) Then IsQualifier = True
    Next prefix
    If Left(head, 1) = "[" And Right(head, 2) = "]!" Then IsQualifier = IsNumeric(Mid(head, 2, Len(head) - 3))
    If Left(head, 1) = "'" And Right(head, 7) = ".xlam'!" Then IsQualifier = True
End Function
