using System.Xml;

namespace Chronarray.Formats.Tables;

/// <summary>
/// Turns a sheet's failed and uncalculated formulas into text that says so. The package that reads the cells would give
/// nothing for them, and a row would be lost; or it would give the 0 that some writers store in place of a result.
/// </summary>
internal static class SheetFormulas
{
    /// <summary>Whether the workbook part says that the stored results are not those of the formulas.</summary>
    /// <remarks>The attributes are those of calcPr, in ISO/IEC 29500-1, 18.2.2.</remarks>
    public static bool AreStale(XmlReader workbook)
    {
        while (workbook.Read())
        {
            if (!IsAt(workbook, "calcPr"))
                continue;

            bool isManual = workbook.GetAttribute("calcMode") == "manual";
            return Flag(workbook, "fullCalcOnLoad") == true
                || Flag(workbook, "calcCompleted") == false
                || (isManual && Flag(workbook, "calcOnSave") == false);
        }

        return false;
    }

    /// <summary>The text for each cell that needs one, by the cell's place among the sheet's cells.</summary>
    public static Dictionary<int, string> FindFailed(XmlReader sheet, bool resultsAreStale)
    {
        Dictionary<int, string> failed = [];
        List<int> formulas = [];
        int place = 0;
        while (sheet.Read())
        {
            if (IsAt(sheet, "sheetCalcPr"))
                resultsAreStale |= Flag(sheet, "fullCalcOnLoad") == true;
            if (!IsAt(sheet, "c"))
                continue;

            StoredCell cell = ReadCell(sheet);
            if (cell.Type == "e")
                failed[place] = FailedCell.ForError(cell.Value is ['#', ..] ? cell.Value : "#N/A");
            else if (cell.HasFormula && !cell.HasResult)
                failed[place] = FailedCell.Uncalculated;
            if (cell.HasFormula)
                formulas.Add(place);
            place++;
        }

        // A sheet's own flag comes after its cells.
        if (resultsAreStale)
            formulas.ForEach(formula => failed[formula] = FailedCell.Uncalculated);
        return failed;
    }

    /// <summary>Copies a sheet, with the texts from <see cref="FindFailed"/> in place of their cells.</summary>
    public static void Copy(XmlReader sheet, XmlWriter copy, Dictionary<int, string> failed)
    {
        int place = 0;
        sheet.MoveToContent();
        while (!sheet.EOF)
        {
            if (IsAt(sheet, "c"))
                CopyCell(sheet, copy, failed.GetValueOrDefault(place++));
            else if (sheet.NodeType == XmlNodeType.Element)
                CopyStartTag(sheet, copy);
            else if (sheet.NodeType == XmlNodeType.EndElement)
                CopyEndTag(sheet, copy);
            else
                copy.WriteNode(sheet, defattr: false);
        }
    }

    private static void CopyCell(XmlReader sheet, XmlWriter copy, string? standIn)
    {
        if (standIn is null)
        {
            copy.WriteNode(sheet, defattr: false);
            return;
        }

        copy.WriteStartElement("c", sheet.NamespaceURI);
        if (sheet.GetAttribute("r") is { } address)
            copy.WriteAttributeString("r", address);
        copy.WriteAttributeString("t", "str");
        copy.WriteElementString("v", sheet.NamespaceURI, standIn);
        copy.WriteEndElement();
        sheet.Skip();
    }

    private static void CopyStartTag(XmlReader sheet, XmlWriter copy)
    {
        bool isEmpty = sheet.IsEmptyElement;
        copy.WriteStartElement(sheet.Prefix, sheet.LocalName, sheet.NamespaceURI);
        copy.WriteAttributes(sheet, defattr: false);
        if (isEmpty)
            copy.WriteEndElement();
        sheet.Read();
    }

    private static void CopyEndTag(XmlReader sheet, XmlWriter copy)
    {
        copy.WriteFullEndElement();
        sheet.Read();
    }

    /// <summary>Leaves the reader on the cell's last node.</summary>
    private static StoredCell ReadCell(XmlReader sheet)
    {
        var cell = new StoredCell(sheet.GetAttribute("t"), HasFormula: false, Value: null);
        if (sheet.IsEmptyElement)
            return cell;

        int depth = sheet.Depth;
        bool inValue = false;
        while (sheet.Read() && sheet.Depth > depth)
        {
            if (sheet.NodeType == XmlNodeType.Element && sheet.Depth == depth + 1)
            {
                inValue = sheet.LocalName is "v" or "is";
                if (sheet.LocalName == "f")
                    cell = cell with { HasFormula = true };
                else if (inValue)
                    cell = cell with { Value = "" };
            }
            else if (inValue && sheet.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                cell = cell with { Value = sheet.Value.Trim() };
            }
        }

        return cell;
    }

    /// <summary>By the local name, since writers differ in prefixes, and strict files in their namespace.</summary>
    private static bool IsAt(XmlReader xml, string element) =>
        xml.NodeType == XmlNodeType.Element && xml.LocalName == element;

    private static bool? Flag(XmlReader xml, string attribute) =>
        xml.GetAttribute(attribute)?.Trim() switch
        {
            "1" or "true" => true,
            "0" or "false" => false,
            _ => null,
        };

    private readonly record struct StoredCell(string? Type, bool HasFormula, string? Value)
    {
        /// <summary>Only a formula that gives text can have an empty result.</summary>
        public bool HasResult => Value is not null && (Value.Length > 0 || Type is "str" or "inlineStr");
    }
}
