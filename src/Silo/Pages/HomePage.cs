namespace Sweep.Silo;

/// <summary>The first screen, with the three things to do.</summary>
internal static class HomePage
{
    public static Task<LivePage> GetAsync(Visit visit) => LivePage.OrExcuseAsync(async () =>
    {
        Html running = await JobListing.RenderAsync(visit);
        Html disabled = Html.Switch("disabled", visit.WhyReadOnly is not null);
        Html body = $"""
            <nav class="jumps" aria-label="On this page">
            <a href="#enough">Have I run enough?</a>
            <a href="#trust">Can I trust my rule?</a>
            <a href="#running">What is running?</a>
            </nav>
            {Controls.Warning(visit.WhyReadOnly)}
            <noscript>
            <p class="warning">The forms and the buttons need JavaScript. The lists and the maps do not.</p>
            </noscript>
            <div class="tasks">
            <section id="enough" class="card"><h2>Have I run enough?</h2>
            <form id="check"><fieldset{disabled}>{CheckForm.Fields}</fieldset></form>
            </section>
            <section id="checked" aria-label="The result for your file" hidden>
            <div id="verdict" role="status"></div>
            <div id="reading"></div>
            <div id="columns"></div>
            <p id="undo" hidden><button type="button">Undo my corrections</button></p>
            <div id="comparison"></div>
            <div id="details"></div>
            </section>
            <section id="trust" class="card"><h2>Can I trust my rule?</h2>
            <form id="rule"><fieldset{disabled}>{RuleForm.Fields}</fieldset></form>
            </section>
            </div>
            <section id="running"><h2>What is running?</h2>{running}</section>
            """;
        return new("Sweep workbench", body, Changes: true);
    });
}
