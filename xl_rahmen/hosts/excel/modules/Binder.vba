' Enters the RAHMEN formulas of a workbook again under their plain names. Excel may leave a
' stored name unbound until then, and other programs and computers put a qualifier before it.
' This is a class module, so no cell can call what stands here.
Option Explicit

Private Const STEM As String = "RAHMEN_"
Private Const AS_DYNAMIC_ARRAY As Long = 1

Public Sub Bind(ByVal book As Object)
    Dim sheet As Object, wasSaved As Boolean, hadEvents As Boolean, hadAlerts As Boolean
    Dim isOurs As Boolean
    wasSaved = book.Saved
    hadEvents = Application.EnableEvents
    hadAlerts = Application.DisplayAlerts
    On Error Resume Next
    Application.EnableEvents = False
    Application.DisplayAlerts = False
    For Each sheet In book.Worksheets
        If BindSheet(sheet) Then isOurs = True
    Next sheet
    If BindNames(book) Then isOurs = True
    Application.DisplayAlerts = hadAlerts
    Application.EnableEvents = hadEvents
    If isOurs And wasSaved Then book.Saved = True
End Sub

Private Function BindSheet(ByVal sheet As Object) As Boolean
    Dim found As String, texts As Variant, formulaText As Variant, previous As String
    If sheet.UsedRange.Find(What:=STEM, LookIn:=xlFormulas, LookAt:=xlPart, MatchCase:=False) Is Nothing Then Exit Function
    texts = sheet.UsedRange.Formula
    If Not IsArray(texts) Then texts = Array(texts)
    For Each formulaText In texts
        If VarType(formulaText) = vbString Then
            If formulaText <> previous Then found = Qualifiers(CStr(formulaText), found)
            previous = formulaText
        End If
    Next formulaText
    If Len(found) = 0 Then Exit Function
    BindSheet = True
    If sheet.ProtectContents Then
        EnterOnProtected sheet, found
    Else
        EnterAgain sheet, found
    End If
End Function

Private Function BindNames(ByVal book As Object) As Boolean
    Dim defined As Object, meaning As String, written As Variant, found As String
    For Each defined In book.Names
        meaning = defined.RefersTo
        found = Qualifiers(meaning, "")
        If Len(found) > 0 Then
            BindNames = True
            For Each written In Split(Mid(found, 2), vbLf)
                meaning = Replace(meaning, CStr(written), STEM, 1, -1, vbTextCompare)
            Next written
            defined.RefersTo = meaning
        End If
    Next defined
End Function

' Adds to a list how the calls of our functions begin in a formula: a line feed before each
' entry, such as _xludf.RAHMEN_ or RAHMEN_ alone.
Public Function Qualifiers(ByVal formulaText As String, ByVal known As String) As String
    Dim at As Long, bracket As Long, written As String
    If Left(formulaText, 1) = "=" Or Left(formulaText, 2) = "{=" Then at = InStr(1, formulaText, STEM, vbTextCompare)
    Do While at > 0
        bracket = InStr(at, formulaText, "(")
        If bracket = 0 Then Exit Do
        If IsFunction(Mid(formulaText, at + Len(STEM), bracket - at - Len(STEM))) Then
            written = vbLf & QualifierAtEnd(Left(formulaText, at - 1)) & STEM
            If InStr(1, known & vbLf, written & vbLf, vbTextCompare) = 0 Then known = known & written
        End If
        at = InStr(at + 1, formulaText, STEM, vbTextCompare)
    Loop
    Qualifiers = known
End Function

Private Function IsFunction(ByVal ending As String) As Boolean
    Dim endings As String
${endings}
    IsFunction = InStr(1, endings, "|" & ending & "|", vbTextCompare) > 0
End Function

Private Function QualifierAtEnd(ByVal head As String) As String
    Dim first As Long, prefix As Variant
    For Each prefix In Array(${prefixes})
        If LCase(Right(head, Len(prefix))) = LCase(prefix) Then QualifierAtEnd = prefix
    Next prefix
    If Right(head, 2) = "'!" Then
        first = Len(head) - 2
        Do While first > 1
            If Mid(head, first, 1) = "'" Then
                If Mid(head, first - 1, 1) <> "'" Then Exit Do
                first = first - 1
            End If
            first = first - 1
        Loop
        QualifierAtEnd = Mid(head, first)
    ElseIf Right(head, 1) = "!" Then
        first = Len(head)
        Do While InStr("=(,;+-*/^&<>@ ", Mid(head, first - 1, 1)) = 0
            first = first - 1
        Loop
        QualifierAtEnd = Mid(head, first)
    End If
End Function

' Replace has no limit on a formula's length, as FormulaArray has, and keeps an array's range.
Private Sub EnterAgain(ByVal sheet As Object, ByVal found As String)
    Dim written As Variant, wanted As String, target As Object
    On Error Resume Next
    Set target = sheet.UsedRange.SpecialCells(xlCellTypeFormulas)
    If target Is Nothing Then Set target = sheet.UsedRange
    For Each written In Split(Mid(found, 2), vbLf)
        wanted = Replace(CStr(written), "~", "~~")
        Err.Clear
        target.Replace What:=wanted, Replacement:=STEM, LookAt:=xlPart, MatchCase:=False, FormulaVersion:=AS_DYNAMIC_ARRAY
        If Err.Number <> 0 Then
            ' An Excel without dynamic arrays lacks the last argument.
            target.Replace What:=wanted, Replacement:=STEM, LookAt:=xlPart, MatchCase:=False
        End If
    Next written
End Sub

' The protection comes back as it was. A sheet with a password is left alone, and named.
Private Sub EnterOnProtected(ByVal sheet As Object, ByVal found As String)
    Dim may As Variant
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
    EnterAgain sheet, found
    sheet.Protect "", may(0), True, may(1), may(2), may(3), may(4), may(5), may(6), may(7), may(8), may(9), may(10), may(11), may(12), may(13)
End Sub
