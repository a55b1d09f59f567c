' The way to Python. This is a class module, so no cell can call what stands here.
Option Explicit

#If Win64 Then
    Private Declare PtrSafe Function ActivateServer Lib "${dll64}" Alias "XLPyDLLActivateAuto" (ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#Else
    Private Declare PtrSafe Function ActivateServer Lib "${dll32}" Alias "XLPyDLLActivateAuto" (ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr

' Built for: ${stamp}
Private Const START_IF_NEEDED As Long = 1
Private Const CANNOT_START As Long = 1000
Private isLoaded As Boolean
Private startFailure As String

' The DLL keeps one Python for each command, and starts it again if it has died.
' It does not remember a start that failed, so that is done here.
Public Function Python() As Object
    Dim server As Variant
    If Len(startFailure) = 0 And Not isLoaded Then LoadDll
    If Len(startFailure) = 0 Then
        If ActivateServer(server, ${command}, START_IF_NEEDED) = 0 Then
            Set Python = server
            Exit Function
        End If
        startFailure = Split(CStr(server) & vbLf, vbLf)(0)
        startFailure = "it did not start (" & startFailure & ")"
    End If
    Err.Raise CANNOT_START, "xl-rahmen", startFailure
End Function

Private Sub LoadDll()
    Dim dllPath As String
#If Win64 Then
    dllPath = ${path64}
#Else
    dllPath = ${path32}
#End If
    isLoaded = LoadLibraryW(StrPtr(dllPath)) <> 0
    If Not isLoaded Then startFailure = "the DLL of xlwings did not load"
End Sub

' An argument as plain values, so that Python never has to call back into Excel.
Public Function Plain(Optional given As Variant) As Variant
    Plain = Empty
    If IsMissing(given) Then Exit Function
    If TypeName(given) = "Range" Then
        Plain = OfRange(given)
    Else
        Plain = given
    End If
End Function

Private Function OfRange(ByVal block As Object) As Variant
    If block.Areas.Count > 1 Then
        OfRange = "#RAHMEN: an argument joins several ranges; select one block of cells"
    Else
        OfRange = ValuesOf(UsedPart(block))
    End If
End Function

' Whole columns end with the last row in use.
Private Function UsedPart(ByVal block As Object) As Object
    Dim used As Object
    Set UsedPart = block
    If block.Rows.Count = block.Worksheet.Rows.Count Then
        Set used = block.Worksheet.UsedRange
        Set UsedPart = block.Resize(used.Row + used.Rows.Count - 1)
    End If
End Function

' Value tells dates from numbers, but cuts a number in currency format to four decimals.
Private Function ValuesOf(ByVal block As Object) As Variant
    Dim found As Variant, exact As Variant, i As Long, j As Long
    found = block.Value
    If IsArray(found) Then
        For i = LBound(found, 1) To UBound(found, 1)
            For j = LBound(found, 2) To UBound(found, 2)
                If VarType(found(i, j)) = vbCurrency Then
                    If IsEmpty(exact) Then exact = block.Value2
                    found(i, j) = exact(i, j)
                End If
            Next j
        Next i
    ElseIf VarType(found) = vbCurrency Then
        found = block.Value2
    End If
    ValuesOf = found
End Function

Public Function Message(ByVal cause As String) As String
    Message = "#RAHMEN: cannot reach Python: " & Left(cause, 150) & "; run xl-rahmen doctor, then restart Excel"
End Function
