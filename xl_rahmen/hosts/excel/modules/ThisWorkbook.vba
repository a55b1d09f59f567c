' What happens when Excel loads the add-in, and when it opens a workbook.
Option Explicit

Private WithEvents host As Application

Private Sub Workbook_Open()
    Dim book As Workbook
    Set host = Application
    DescribeFunctions
    For Each book In Application.Workbooks
        host_WorkbookOpen book
    Next book
End Sub

Private Sub host_WorkbookOpen(ByVal Wb As Workbook)
    Dim formulas As New Binder
    If Not Wb.IsAddin Then formulas.Bind Wb, ThisWorkbook.FullName
End Sub

' Excel takes descriptions only for a workbook that is not hidden, as an add-in is.
Private Sub DescribeFunctions()
    Dim book As String
    book = "'" & ThisWorkbook.Name & "'!"
    On Error Resume Next
    Application.ScreenUpdating = False
    ThisWorkbook.IsAddin = False
${calls}
    ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = True
    Application.ScreenUpdating = True
End Sub

${descriptions}
