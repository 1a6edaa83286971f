namespace Sweep.Statistics.Tests;

public class ModelTests
{
    [Theory]
    [InlineData("normal", "normal:mean=0,sigma=1")]
    [InlineData("Normal: sigma=2.50, mean=-0", "normal:mean=0,sigma=2.5")]
    [InlineData("ar1:rho=-.5", "ar1:rho=-0.5,sigma=1,mean=0")]
    [InlineData("gamma", "gamma:shape=2,scale=1")]
    public void ToString_SpellsOutEveryParameter(string text, string expected)
    {
        Assert.Equal(expected, Model.Parse(text).ToString());
        Assert.Equal(expected, Model.Parse(expected).ToString());
    }

    [Theory]
    [InlineData("exponental", "Did you mean 'exponential'?")]
    [InlineData("nromal", "Did you mean 'normal'?")]
    [InlineData("normal:sigm=2", "Did you mean 'sigma'?")]
    [InlineData("normal:sigma=0,5", "decimal point")]
    [InlineData("normal:mean=NaN", "not a finite number")]
    [InlineData("normal:sigma=-1", "above 0")]
    [InlineData("ar1:rho=1", "strictly between -1 and 1")]
    [InlineData("uniform:min=2,max=1", "max − min")]
    [InlineData("t:df=2", "no finite variance")]
    [InlineData("mm1:load=1", "no steady state")]
    [InlineData("bernoulli:p=0", "out of range")]
    [InlineData("empirical", "has no values")]
    public void Parse_BadText_NamesTheCause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Model.Parse(text)).Message);

    [Fact]
    public void Empirical_IsNamedByItsValuesAndAcceptsNoOthers()
    {
        string name = Model.Empirical([1, 2, 6]).ToString();

        Assert.Equal(3, ModelCatalogue.Parse(name, _ => [1, 2, 6]).Mean, 1e-15);
        Assert.Throws<InvalidInputException>(() => ModelCatalogue.Parse(name, _ => [1, 2, 7]));
    }

    [Fact]
    public void Empirical_OnConstantValues_IsRefused() =>
        Assert.Contains("all 4", Assert.Throws<InvalidInputException>(() => Model.Empirical([4, 4, 4])).Message);
}
