using Chronarray.Tests.Formats;
namespace Chronarray.Tests.Scratch;
public class DiffTests
{
    [Fact]
    public void Same()
    {
        var seeds = typeof(DesignFileTests).GetMethod("ADesignAsPeopleSaveItEqualsTheCleanOne")!.GetCustomAttributesData().Where(a => a.AttributeType.Name == "InlineDataAttribute")
            .Select(a => (string)((IReadOnlyList<System.Reflection.CustomAttributeTypedArgument>)a.ConstructorArguments[0].Value!)[0].Value!).ToList();
        seeds.AddRange(Directory.GetFiles("/work/wt-readers/examples/designs").Take(3).Select(File.ReadAllText));
        seeds.Add("Spacing 0.5\nposition\n0\n0,5\n1");seeds.Add("amplitude 2\nposition amplitude phase_deg\n0 1 0\n0.5 2 3");
        int read = 0; List<string> bad = [];
        foreach (string text in seeds.SelectMany(s => Damage.Copies(s, 3000).Append(s)).Distinct())
        {
            string old, now;
            try { old = OldReader.DesignFile.ToCsv(OldReader.DesignFile.Parse(text)); } catch (InputException) { continue; }
            read++;
            try { now = OldReader.DesignFile.ToCsv(Chronarray.Formats.DesignFile.Parse(text)); } catch (Exception e) { now = e.Message; }
            if (old != now) bad.Add(System.Text.Json.JsonSerializer.Serialize(text[..Math.Min(140,text.Length)], new System.Text.Json.JsonSerializerOptions{Encoder=System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping}) + " => " + now.Replace("\n", "/")[..Math.Min(now.Length,110)]);
        }
        File.WriteAllLines("/tmp/readers/diff.txt", [$"{read} read, {bad.Count} differ", .. bad], new System.Text.UTF8Encoding(false, false));
    }
}
