using PMedianTools.Statistics;

namespace PMedianTools.Tests.Statistics;

public class SiteTextTests
{
    [Theory]
    [InlineData("4,26,7")]
    [InlineData(" 4 , 26 , 7, ")]
    [InlineData("4 26  7")]
    [InlineData("4;26;7")]
    [InlineData("4|26|7")]
    [InlineData("4\t26\t7")]
    [InlineData("4\r\n26\r\n7")]
    [InlineData("[ 4 26  7]")]
    [InlineData("['4', '26', '7']")]
    [InlineData("{4, 26, 7}")]
    [InlineData("c(4, 26, 7)")]
    [InlineData("array([4, 26, 7], dtype=int32)")]
    [InlineData("[np.int64(4), np.int64(26), np.int64(7)]")]
    public void A_usual_list_is_read_with_no_help(string text) => Assert.Equal(["4", "26", "7"], SiteText.Read(text, fits: null));

    [Theory]
    [InlineData("4-26-7")]
    [InlineData("4/26/7")]
    [InlineData("4, 26 7")]
    [InlineData("[4.0, 26.0, 7.0]")]
    [InlineData("[ 4. 26.  7.]")]
    public void An_unusual_list_is_read_where_the_ids_confirm_it(string text)
    {
        string[] ids = ["4", "26", "7"];

        Assert.NotEqual(ids, SiteText.Read(text, fits: null));
        Assert.Equal(ids, SiteText.Read(text, read => read.All(ids.Contains)));
    }

    [Theory]
    [InlineData("St Mary, A-1", "St Mary")]
    [InlineData("Leeds, North; A-1", "Leeds, North")]
    [InlineData("\"Leeds, North\" A-1", "Leeds, North")]
    [InlineData("4.0 A-1", "4.0")]
    public void An_id_may_hold_a_separator(string text, string first) =>
        Assert.Equal([first, "A-1"], SiteText.Read(text, read => read.All(id => id == first || id == "A-1")));
}
