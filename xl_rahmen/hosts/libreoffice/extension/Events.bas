' Hands each new or opened spreadsheet to the extension's Python, if that can start.
' On Linux it takes its library from the first python3 on the PATH, and LibreOffice crashes
' if the module uno is not there. So that is tried first, in a process of its own.
Option Explicit

Global xlRahmenHasTried As Boolean
Global xlRahmenCanStart As Boolean

Sub Attach(documentEvent)
    Dim job As Object
    On Error GoTo finished
    If Not xlRahmenHasTried Then
        xlRahmenHasTried = True
        xlRahmenCanStart = PythonStarts()
        ' Without the service a formula gives an error, and never starts Python.
        If Not xlRahmenCanStart Then GetProcessServiceManager().remove("${service}")
    End If
    If Not xlRahmenCanStart Then Exit Sub
    If Not documentEvent.Source.supportsService("com.sun.star.sheet.SpreadsheetDocument") Then Exit Sub
    job = CreateUnoService("${job}")
    job.execute(Listed("Environment", Listed("Model", documentEvent.Source)))
finished:
End Sub

' ShellJob answers only if its command has ended without an error.
Function PythonStarts() As Boolean
    Dim job As Object, arguments(1) As String
    Dim settings(3) As New com.sun.star.beans.NamedValue
    arguments(0) = "-c"
    arguments(1) = "${probe}"
    settings(0).Name = "Command"
    settings(0).Value = "file:///bin/bash"
    settings(1).Name = "Arguments"
    settings(1).Value = arguments()
    settings(2).Name = "CheckExitCode"
    settings(2).Value = True
    settings(3).Name = "DeactivateJobIfDone"
    settings(3).Value = True
    job = CreateUnoService("com.sun.star.comp.framework.ShellJob")
    PythonStarts = IsArray(job.execute(Listed("JobConfig", settings())))
End Function

Function Listed(label As String, content As Variant) As Variant
    Dim pairs(0) As New com.sun.star.beans.NamedValue
    pairs(0).Name = label
    pairs(0).Value = content
    Listed = pairs()
End Function
