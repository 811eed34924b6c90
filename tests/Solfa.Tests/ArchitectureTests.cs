using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Solfa.Tests;

/// <summary>Folders are not namespaces, so the compiler is asked in which file each name is declared.</summary>
public sealed class ArchitectureTests
{
    private static readonly string Engine = Path.Combine(SharedData.RepositoryRoot, "src", "Solfa");

    private static readonly string[][] Layers =
    [
        [""],
        ["Dsp", "Theory"],
        ["Audio", "Learning"],
        ["Pitch", "Rhythm", "Classifiers", "Synthesis", "Spectra"],
        ["Melody", "Chords", "Key", "Timbre", "Genre"],
        ["Form"],
        ["Harmony"],
        ["Notes", "Separation", "Singing", "UserModels"],
        ["Songs", "Evaluation", "Demo"],
    ];

    [Fact]
    public void Each_folder_uses_only_those_in_layers_beneath_it()
    {
        string[] faults =
        [
            .. UpwardUses(Directory.GetFiles(Engine, "*.cs", SearchOption.AllDirectories)
                .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: Path.GetRelativePath(Engine, path))))

                // The released Score.FromTranscription cannot move.
                .Where(use => use is not ("Score.cs uses Notes: Transcription" or "Score.cs uses Notes: TranscribedScore")),
        ];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Fact]
    public void Types_and_extensions_are_noticed_but_namesakes_are_not()
    {
        SyntaxTree File(string folder, string code) => CSharpSyntaxTree.ParseText(code, path: Path.Combine(folder, "A.cs"));

        Assert.Equal(["A.cs uses Theory: Beat", "A.cs uses Theory: Twice"], UpwardUses(
        [
            File("Theory", "static class Beat { public const int N = 1; public static int Twice(this int n) => n; } class Bar;"),
            File("Dsp", "class Low { int Bar => Beat.N.Twice(); int Other => Bar; }"),
            File("Audio", "class High { Bar bar; }"),
        ]));
    }

    private static IEnumerable<string> UpwardUses(IEnumerable<SyntaxTree> files)
    {
        var compilation = CSharpCompilation.Create(
            "Engine", [.. files, CSharpSyntaxTree.ParseText("global using System; global using System.Collections.Generic;")],
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]);
        ILookup<string, SyntaxTree> declared = compilation.SyntaxTrees
            .SelectMany(file => file.GetRoot().DescendantNodes(node => node is not BlockSyntax))
            .Where(node => NameDeclaredBy(node) is not null)
            .ToLookup(node => NameDeclaredBy(node)!, node => node.SyntaxTree);

        // Binding is slow, so only names that a forbidden folder declares are looked up.
        return (from file in compilation.SyntaxTrees
                let model = compilation.GetSemanticModel(file)
                from name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
                where declared[name.Identifier.Text].Any(home => !MayUse(file, home))
                let symbol = model.GetSymbolInfo(name).Symbol
                where symbol is INamedTypeSymbol or IMethodSymbol { IsExtensionMethod: true }
                let homes = symbol.DeclaringSyntaxReferences.Select(reference => reference.SyntaxTree).ToList()
                where homes.Count > 0 && !homes.Exists(home => MayUse(file, home))
                select $"{Path.GetFileName(file.FilePath)} uses {FolderOf(homes[0])}: {name.Identifier.Text}").Distinct().Order();
    }

    private static string? NameDeclaredBy(SyntaxNode node) => node switch
    {
        BaseTypeDeclarationSyntax { Parent: not TypeDeclarationSyntax } type => type.Identifier.Text,
        DelegateDeclarationSyntax type => type.Identifier.Text,
        MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } method
            when first.Modifiers.Any(SyntaxKind.ThisKeyword) => method.Identifier.Text,
        _ => null,
    };

    private static bool MayUse(SyntaxTree user, SyntaxTree used) =>
        FolderOf(user) == FolderOf(used) || LayerOf(used) < LayerOf(user);

    private static string FolderOf(SyntaxTree file) =>
        file.FilePath.Split(Path.DirectorySeparatorChar) is [var folder, _, ..] ? folder : "";

    private static int LayerOf(SyntaxTree file) =>
        Array.FindIndex(Layers, layer => layer.Contains(FolderOf(file))) is >= 0 and int index
            ? index
            : throw new InvalidOperationException($"The folder {FolderOf(file)} is in no layer.");
}
